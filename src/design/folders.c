#include "design/folders.h"

#include "util/names.h"
#include "util/source.h"

#include <glib.h>
#include <string.h>

bool is_file(const char *path)
{
    return g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_DIR);
}

Strings folder_list(Arena *arena, const char *folder)
{
    Strings names = {0};
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; entries && (name = g_dir_read_name(entries));)
        VEC_PUSH(arena, names, arena_strdup(arena, name));
    names_sort(&names);
    return names;
}

const char *folder_path(Arena *arena, const char *folder, const char *name)
{
    return strcmp(folder, ".") ? arena_printf(arena, "%s/%s", folder, name) : name;
}

// A name from Windows may have backslashes, and the wrong letter case.
static const char *find_in(Arena *arena, const char *folder, const char *name)
{
    const char *path =
        folder_path(arena, folder, g_strdelimit(arena_strdup(arena, name), "\\", '/'));
    if (is_file(path))
        return path;
    const char *parent = arena_adopt(arena, g_path_get_dirname(path));
    const char *base = arena_adopt(arena, g_path_get_basename(path));
    g_autoptr(GDir) entries = g_dir_open(parent, 0, NULL);
    for (const char *entry = NULL; entries && (entry = g_dir_read_name(entries));) {
        if (name_equal(entry, base) &&
            is_file(path = folder_path(arena, parent, arena_strdup(arena, entry))))
            return path;
    }
    return NULL;
}

const char *folders_find(Diags *diags, Strings folders, const char *name, Place named_at,
                         const char *const *endings)
{
    Arena *arena = diags->arena;
    const char *namer = source_path_of(diags, named_at);
    const char *beside =
        namer && !g_path_is_absolute(name) ? arena_adopt(arena, g_path_get_dirname(namer)) : ".";
    for (uint32_t i = 0; i <= folders.count; i++) {
        for (const char *const *ending = endings; *ending; ending++) {
            const char *path = find_in(arena, i ? folders.at[i - 1] : beside,
                                       arena_printf(arena, "%s%s", name, *ending));
            if (path)
                return path;
        }
    }
    return NULL;
}
