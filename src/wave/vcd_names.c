#include "wave/vcd_names.h"

#include <glib.h>
#include <stdio.h>
#include <string.h>

static bool needs_escape(const char *name, const char *at)
{
    if (*at == '.') // GTKWave splits at dots, and no piece may be empty
        return at == name || at[1] == '.' || !at[1];
    return !g_ascii_isgraph(*at) || strchr("%:[]{}\\", *at) || (*at == '$' && at == name);
}

const char *vcd_safe_name(Arena *arena, const char *name)
{
    if (!*name)
        return "%";
    char *safe = NEW_ARRAY(arena, char, 3 * strlen(name) + 1);
    char *out = safe;
    for (const char *at = name; *at; at++) {
        if (needs_escape(name, at) || g_str_has_prefix(at, "$end"))
            out += snprintf(out, sizeof "%00", "%%%02X", (unsigned char)*at);
        else
            *out++ = *at;
    }
    return safe;
}

const char *vcd_plain_name(Arena *arena, const char *name)
{
    if (!strchr(name, '%'))
        return name;
    const char *plain = arena_adopt(arena, g_uri_unescape_string(name, NULL));
    bool ours =
        plain && g_utf8_validate(plain, -1, NULL) && strcmp(vcd_safe_name(arena, plain), name) == 0;
    return ours ? plain : name;
}
