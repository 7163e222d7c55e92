#include "design/part_number.h"

#include "util/names.h"

#include <glib.h>
#include <string.h>

enum { LONGEST_CODE = 40, LONGEST_MAKER = 4 };

static const char *const digits = "0123456789";

typedef struct {
    const char *letters, *number;
} LogicNumber;

static size_t letter_run(const char *text)
{
    size_t length = 0;
    while (g_ascii_isalpha(text[length]))
        length++;
    return length;
}

// Revision and package letters. An O or I there is more likely a mistyped digit.
static bool is_suffix(const char *text)
{
    return !*text || strchr("-_/", *text) || (g_ascii_isalpha(*text) && !strchr("OoIi", *text));
}

const char *part_family_letters(const char *code)
{
    code += letter_run(code);
    return g_str_has_prefix(code, "74") || g_str_has_prefix(code, "54") ? code + 2 : NULL;
}

static bool split_logic_number(Arena *arena, const char *code, LogicNumber *split)
{
    const char *rest = part_family_letters(code);
    if (!rest)
        return false;
    size_t letters = letter_run(rest), length = strspn(rest + letters, digits);
    split->letters = arena_strndup(arena, rest, letters);
    split->number = arena_strndup(arena, rest + letters, length);
    return length >= 2 && is_suffix(rest + letters + length);
}

static void add_logic_numbers(Arena *arena, LogicNumber split, PartNumbers *numbers)
{
    // Each family, and then the ones most like it.
    static const char *const likeness[][7] = {
        {"", "LS", "S", "HCT", "HC"},         {"LS", "", "S", "HCT", "HC"},
        {"S", "LS", "", "HCT", "HC"},         {"HC", "HCT", "LS", "", "S"},
        {"HCT", "HC", "LS", "", "S"},         {"L", "", "LS", "S", "HCT", "HC"},
        {"H", "", "LS", "S", "HCT", "HC"},    {"F", "S", "LS", "", "HCT", "HC"},
        {"AS", "S", "LS", "", "HCT", "HC"},   {"ALS", "LS", "", "S", "HCT", "HC"},
        {"x", "LS", "", "HC", "HCT", "S"},    {"AC", "HC", "HCT", "LS", "", "S"},
        {"ACT", "HCT", "HC", "LS", "", "S"},  {"AHC", "HC", "HCT", "LS", "", "S"},
        {"AHCT", "HCT", "HC", "LS", "", "S"}, {"C", "HC", "HCT", "LS", "", "S"},
        {"LV", "HC", "HCT", "LS", "", "S"},   {"LVC", "HC", "HCT", "LS", "", "S"},
        {"VHC", "HC", "HCT", "LS", "", "S"},  {"FCT", "HCT", "HC", "LS", "", "S"},
        {"HCU", "HC", "HCT", "LS", "", "S"},  {"VHCT", "HCT", "HC", "LS", "", "S"},
        {"ABT", "HCT", "LS", "HC", "", "S"},  {"BCT", "HCT", "LS", "HC", "", "S"},
        {"LVT", "HCT", "HC", "LS", "", "S"},  {"LCX", "HC", "HCT", "LS", "", "S"},
    };
    VEC_PUSH(arena, *numbers,
             (PartNumber){arena_printf(arena, "74%s%s", split.letters, split.number), false});
    for (size_t row = 0; row < COUNT_OF(likeness); row++) {
        if (!name_equal(likeness[row][0], split.letters))
            continue;
        for (const char *const *other = likeness[row] + 1; *other; other++)
            VEC_PUSH(arena, *numbers,
                     (PartNumber){arena_printf(arena, "74%s%s", *other, split.number), true});
    }
}

// Drops the maker's letters, then the package's, and at last the grade after the dash.
static void add_other_numbers(Arena *arena, const char *code, PartNumbers *numbers)
{
    size_t maker = MIN(letter_run(code), LONGEST_MAKER), end = strcspn(code, "-_/");
    const char *grade =
        arena_strndup(arena, code + end, code[end] ? 1 + strspn(code + end + 1, digits) : 0);
    if (!strpbrk(code, digits))
        return;
    for (int pass = 0; pass <= (*grade != '\0'); pass++) {
        for (size_t start = 0; start <= maker; start++) {
            for (size_t stop = end; stop > start; stop--) {
                const char *name = arena_printf(arena, "%.*s%s", (int)(stop - start), code + start,
                                                pass ? "" : grade);
                if (is_suffix(code + stop))
                    VEC_PUSH(arena, *numbers, (PartNumber){name, pass && strlen(grade) > 1});
                if (!g_ascii_isalpha(code[stop - 1]))
                    break;
            }
        }
    }
}

// A CD4040 or MC14040 has the pins of a 74HC4040.
static void add_cmos_number(Arena *arena, const char *code, PartNumbers *numbers)
{
    const char *number = code + letter_run(code);
    number += g_ascii_strncasecmp(code, "MC14", strlen("MC14")) == 0;
    if (*number == '4' && strspn(number, digits) == 4 && is_suffix(number + 4))
        VEC_PUSH(arena, *numbers, (PartNumber){arena_printf(arena, "74HC%.4s", number), true});
}

PartNumbers part_numbers_for(Arena *arena, const char *code)
{
    PartNumbers numbers = {0};
    LogicNumber split;
    VEC_PUSH(arena, numbers, (PartNumber){code, false});
    if (strlen(code) > LONGEST_CODE)
        return numbers;
    if (split_logic_number(arena, code, &split))
        add_logic_numbers(arena, split, &numbers);
    else
        add_other_numbers(arena, code, &numbers);
    add_cmos_number(arena, code, &numbers);
    return numbers;
}

const char *part_file_for(Arena *arena, const char *name)
{
    LogicNumber split;
    if (split_logic_number(arena, name, &split))
        return arena_printf(arena, "74x%s.part", split.number);
    const char *lower = arena_adopt(arena, g_ascii_strdown(name, -1));
    return arena_printf(arena, "%.*s.part", (int)strcspn(lower, "-/"), lower);
}
