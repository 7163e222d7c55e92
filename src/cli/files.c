#include "cli/files.h"

#include "cli/options.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

// A bare chroot has no /proc.
static const char *program_path(Arena *arena)
{
    const char *path = arena_adopt(arena, g_file_read_link("/proc/self/exe", NULL));
    if (path || !g_get_prgname())
        return path;
    path = arena_adopt(arena, g_find_program_in_path(g_get_prgname()));
    return path ? arena_adopt(arena, realpath(path, NULL)) : NULL;
}

const char *shipped_folder(Arena *arena)
{
    const char *program = program_path(arena);
    if (!program)
        return PKGDATADIR;
    const char *folder = arena_adopt(arena, g_path_get_dirname(program));
    // The build tree has links to the source's folders.
    const char *built =
        arena_adopt(arena, realpath(arena_printf(arena, "%s/lib74xx", folder), NULL));
    if (built)
        return arena_adopt(arena, g_path_get_dirname(built));
    // An installed tree may have been moved as a whole.
    const char *moved = arena_adopt(arena, g_canonicalize_filename("../share/ttlsim", folder));
    return g_file_test(moved, G_FILE_TEST_IS_DIR) ? moved : PKGDATADIR;
}

Library *library_from_options(const Call *call)
{
    Strings folders = option_list(call, &library_option);
    VEC_EACH (folder, folders) {
        if (!g_file_test(*folder, G_FILE_TEST_IS_DIR))
            fail(call->diags, NOWHERE, "-L: there is no folder %s", *folder);
    }
    return library_new(call->diags, folders, shipped_folder(call->arena));
}

bool path_ends_in(const char *path, const char *ending)
{
    size_t length = strlen(path), wanted = strlen(ending);
    return length >= wanted && g_ascii_strcasecmp(path + length - wanted, ending) == 0;
}

bool path_suits(const char *path, const char *ending)
{
    return path_ends_in(path, ending) ||
           (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR));
}

static int compare_names(const void *first, const void *second)
{
    const char *one = *(const char *const *)first, *other = *(const char *const *)second;
    int order = name_compare(one, other);
    return order ? order : strcmp(one, other);
}

static Strings list_folder(Diags *diags, const char *folder)
{
    DIR *entries = opendir(folder);
    if (!entries)
        fail(diags, NOWHERE, "cannot read %s: %s", folder, strerror(errno));
    Strings paths = {0};
    for (const struct dirent *entry = NULL; (entry = readdir(entries));) {
        if (entry->d_name[0] != '.')
            VEC_PUSH(diags->arena, paths,
                     arena_adopt(diags->arena, g_build_filename(folder, entry->d_name, NULL)));
    }
    closedir(entries);
    VEC_SORT(paths, compare_names);
    return paths;
}

void files_find(Diags *diags, const char *path, const char *ending, Strings *found)
{
    struct stat status;
    if (stat(path, &status) != 0)
        fail(diags, NOWHERE, "cannot read %s: %s", path, strerror(errno));
    if (!S_ISDIR(status.st_mode)) {
        VEC_PUSH(diags->arena, *found, path);
        return;
    }
    Strings entries = list_folder(diags, path);
    VEC_EACH (entry, entries) {
        if (g_file_test(*entry, G_FILE_TEST_IS_DIR)) {
            if (!g_file_test(*entry, G_FILE_TEST_IS_SYMLINK))
                files_find(diags, *entry, ending, found);
        } else if (!ending || path_ends_in(*entry, ending)) {
            VEC_PUSH(diags->arena, *found, *entry);
        }
    }
}
