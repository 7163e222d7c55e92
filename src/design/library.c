#include "design/library.h"

#include "design/folders.h"
#include "design/part_number.h"
#include "util/source.h"

#include <string.h>

typedef struct {
    Family *family;
    bool is_substitute;
} Match;

struct Library {
    Diags *diags;
    Arena *arena;
    Strings folders; // the user's, then the shipped ones
    uint32_t user_folder_count, indexed_folder_count;
    VEC(File *) files;
    NameMap *boards;
    NameMap *own_families, *indexed_families; // from `use`, which wins, and from the folders
    NameMap *matches;
    Parts parts;
};

Library *library_new(Diags *diags, Strings folders, const char *shipped)
{
    Arena *arena = diags->arena;
    Library *library = NEW(arena, Library);
    *library = (Library){
        .diags = diags,
        .arena = arena,
        .user_folder_count = folders.count,
        .boards = name_map_new(arena),
        .own_families = name_map_new(arena),
        .indexed_families = name_map_new(arena),
        .matches = name_map_new(arena),
    };
    VEC_EACH (folder, folders)
        VEC_PUSH(arena, library->folders, *folder);
    VEC_PUSH(arena, library->folders, arena_printf(arena, "%s/lib74xx", shipped));
    VEC_PUSH(arena, library->folders, arena_printf(arena, "%s/netlists", shipped));
    return library;
}

const char *library_find_file(Library *library, const char *name, Place named_at)
{
    return folders_find(library->diags, library->folders, name, named_at,
                        (const char *[]){"", NULL});
}

const char *library_require_file(Library *library, const char *name, Place named_at)
{
    const char *path = folders_find(library->diags, library->folders, name, named_at,
                                    (const char *[]){"", ".net", ".part", NULL});
    if (!path)
        fail_hint(library->diags, named_at,
                  "it is not beside this file, in a -L folder or among the shipped files",
                  "cannot find the file '%s'", name);
    return path;
}

static void learn_parts(Library *library, const File *file, NameMap *families)
{
    for (const Statement *line = file->first; line; line = line->next) {
        if (!node_is_word(line->first, "part"))
            continue;
        Part *part = part_declare(library->diags, line);
        VEC_PUSH(library->arena, library->parts, part);
        VEC_EACH (family, part->families) {
            VEC_EACH (name, (*family)->names) {
                if (!name_map_get(families, *name))
                    name_map_put(families, *name, *family);
            }
        }
        // A plain 2114 is a family of its own, but a 74x00 is not.
        if (!name_map_get(families, part->name) &&
            g_ascii_strncasecmp(part->name, "74x", strlen("74x")) != 0)
            name_map_put(families, part->name, part->families.at[0]);
    }
}

static void learn_board(Library *library, File *file)
{
    for (const Statement *line = file->first; line; line = line->next) {
        if (!statement_is(line, "board"))
            continue;
        Env env = {.diags = library->diags};
        Reader reader = reader_begin(&env, line);
        if (file->board_name)
            fail(library->diags, reader_place(&reader), "a file holds one board");
        file->board_name = reader_name(&reader, "the board's name");
        name_map_put(library->boards, file->board_name, file);
    }
}

// A KiCad file is a board, named after the file.
static void learn_schematic(Library *library, File *file, const char *path)
{
    const char *name = arena_adopt(library->arena, g_filename_display_basename(path));
    const char *ending = strrchr(name, '.');
    file->board_name = ending && ending > name
                           ? arena_strndup(library->arena, name, (size_t)(ending - name))
                           : name;
    name_map_put(library->boards, file->board_name, file);
}

static const Statement *parse(Library *library, File *file)
{
    enum { LARGE_BYTES = 128 * 1024 };
    return syntax_parse_stored(library->diags, file->source,
                               file->source->length >= LARGE_BYTES ? &file->store : NULL);
}

static bool is_mere_wiring(const File *file)
{
    static const char *const words[] = {"board", "port", "wire", "alias", "init", "waive", NULL};
    for (const Statement *line = file->first; line; line = line->next) {
        if (!statement_is_chip(line) && reader_choose(&(Reader){.next = line->first}, words) < 0)
            return false;
    }
    return true;
}

void library_shed(Library *library)
{
    VEC_EACH (each, library->files) {
        File *file = *each;
        if (!file->store.count || !is_mere_wiring(file))
            continue;
        node_store_empty(library->arena, &file->store);
        file->first = NULL;
        file->is_shed = true;
    }
}

const Statement *library_statements(Library *library, File *file)
{
    if (file->is_shed)
        file->first = parse(library, file);
    file->is_shed = false;
    return file->first;
}

static File *load(Library *library, const char *path, Place named_at, NameMap *families)
{
    const char *real_path = arena_adopt(library->arena, realpath(path, NULL));
    VEC_EACH (known, library->files) {
        if (real_path && strcmp((*known)->path, real_path) == 0)
            return *known;
    }
    File *file = NEW(library->arena, File);
    file->path = real_path ? real_path : path;
    const Source *source = source_read(library->diags, path, named_at);
    file->schematic = schematic_read(library->diags, source);
    file->source = source;
    file->first = file->schematic ? NULL : parse(library, file);
    if (file->schematic)
        learn_schematic(library, file, path);
    else if (file->first && statement_is(file->first, "part"))
        learn_parts(library, file, families);
    else
        learn_board(library, file);
    VEC_PUSH(library->arena, library->files, file);
    return file;
}

File *library_load(Library *library, const char *path, Place named_at)
{
    library->matches = name_map_new(library->arena);
    return load(library, path, named_at, library->own_families);
}

File *library_find_board(Library *library, const char *name)
{
    return name_map_get(library->boards, name);
}

// macOS and editors leave hidden files that are named after the real ones.
static bool is_part_file(const char *name)
{
    const char *ending = strrchr(name, '.');
    return *name != '.' && ending && name_equal(ending, ".part");
}

static void index_folders(Library *library, uint32_t count)
{
    while (library->indexed_folder_count < count) {
        const char *folder = library->folders.at[library->indexed_folder_count++];
        Strings names = folder_list(library->arena, folder);
        VEC_EACH (name, names) {
            if (is_part_file(*name))
                load(library, folder_path(library->arena, folder, *name), NOWHERE,
                     library->indexed_families);
        }
    }
}

static Match match_known(const Library *library, const PartNumbers *numbers)
{
    VEC_EACH (number, *numbers) {
        Family *family = name_map_get(library->own_families, number->name);
        if (family || (family = name_map_get(library->indexed_families, number->name)))
            return (Match){family, number->is_substitute};
    }
    return (Match){0};
}

// A memory's -15 or -7 is its access time in tens of ns, and its -55 or -150 in ns.
static Match match_grade(Match match, const char *code)
{
    enum { FASTEST_IN_NS = 35, MOST_DIGITS = 3 };
    const char *dash = strchr(code, '-');
    if (!match.is_substitute || !match.family->grade || !dash || !g_ascii_isdigit(dash[1]) ||
        strspn(dash + 1, "0123456789") > MOST_DIGITS)
        return match;
    Time time = (Time)g_ascii_strtoull(dash + 1, NULL, 10) * TIME_NS;
    if (match.family->grade == time || match.family->grade == 10 * time)
        return (Match){match.family, false};
    VEC_EACH (family, match.family->part->families) {
        if (time && (*family)->grade == (time < FASTEST_IN_NS * TIME_NS ? 10 * time : time))
            return (Match){*family, false};
    }
    return match;
}

// Reading the one file that its name points to is much quicker than reading them all.
static Match match_code(Library *library, const char *code)
{
    Arena *arena = library->arena;
    PartNumbers numbers = part_numbers_for(arena, code);
    index_folders(library, library->user_folder_count);
    const char *likely = folder_path(arena, library->folders.at[library->user_folder_count],
                                     part_file_for(arena, code));
    if (is_file(likely))
        load(library, likely, NOWHERE, library->indexed_families);
    Match match = match_known(library, &numbers);
    bool is_exact = match.family && (name_map_get(library->own_families, code) ||
                                     name_map_get(library->indexed_families, code));
    if (is_exact)
        return match;
    index_folders(library, library->folders.count);
    return match_known(library, &numbers);
}

Family *library_find_part(Library *library, const char *code, bool *is_substitute)
{
    Match *match = name_map_get(library->matches, code);
    if (!match) {
        match = NEW(library->arena, Match);
        *match = match_grade(match_code(library, code), code);
        name_map_put(library->matches, code, match);
    }
    if (match->family)
        family_compile(library->diags, match->family);
    *is_substitute = match->is_substitute;
    return match->family;
}

_Noreturn void library_refuse_part(Library *library, const char *code, Place place)
{
    Guess guess = {.typed = code};
    guess_among(&guess, library->own_families);
    guess_among(&guess, library->indexed_families);
    guess_among(&guess, library->boards);
    const char *hint = guess_hint(&guess, library->arena, "'ttlsim parts' lists the library");
    if (folders_find(library->diags, library->folders, code, place,
                     (const char *[]){".net", ".part", NULL}))
        hint = arena_printf(library->arena, "load it first with: use \"%s\"", code);
    fail_hint(library->diags, place, hint, "no part %s", code);
}

static int compare_parts(const void *first, const void *second)
{
    return name_compare((*(Part *const *)first)->name, (*(Part *const *)second)->name);
}

Parts library_all_parts(Library *library)
{
    index_folders(library, library->folders.count);
    VEC_SORT(library->parts, compare_parts);
    return library->parts;
}
