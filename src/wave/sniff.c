#include "wave/sniff.h"

#include "util/names.h"

#include <glib.h>
#include <stdio.h>
#include <string.h>

enum { SNIFFED_BYTES = 4096 };

// Only ASCII is kept, which does for UTF-16 and for a byte-order mark.
static void read_start(const char *path, char start[SNIFFED_BYTES])
{
    FILE *file = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? fopen(path, "rb") : NULL;
    int byte = 0;
    for (int count = 1; file && count < SNIFFED_BYTES && (byte = getc(file)) != EOF; count++) {
        if (byte && byte < 0x80)
            *start++ = (char)byte;
    }
    *start = '\0';
    if (file)
        (void)fclose(file);
}

bool is_trace_file(const char *path)
{
    const char *ending = strrchr(path, '.');
    if (ending && (name_equal(ending, ".vcd") || name_equal(ending, ".fst")))
        return true;
    char start[SNIFFED_BYTES];
    read_start(path, start);
    return g_regex_match_simple("(^|[\r\n])\\s*\\$(comment|date|version|timescale|scope|var)\\s",
                                start, 0, 0);
}
