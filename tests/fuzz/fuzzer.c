// libFuzzer's way in. scripts/fuzz builds it, and names the parser and a folder in the environment.
#include "fuzz/harness.h"

#include <glib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    // Under ASan a new arena's large blocks are fresh pages, which cost more than a whole run.
    static Arena *arena;
    if (!arena)
        arena_mark(arena = arena_new());
    FuzzInput input = {diags_new(arena), g_getenv("FUZZ_FOLDER"), g_getenv("FUZZ_PARSER"),
                       size ? (const char *)data : "", size};
    diag_try(input.diags, fuzz_feed, &input);
    if (input.diags->is_exhausted) {
        arena_free(arena);
        arena = NULL;
    } else {
        arena_roll_back(arena);
    }
    return 0;
}
