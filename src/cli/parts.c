#include "cli/columns.h"
#include "cli/datasheet.h"
#include "cli/files.h"
#include "cli/messages.h"
#include "cli/options.h"

static void list_parts(const Call *call, Library *library)
{
    Parts parts = library_all_parts(library);
    json_t *list = json_adopt(call->arena, json_array());
    Columns columns = {0};
    VEC_EACH (part, parts) {
        json_t *entry = part_json(*part);
        json_array_append_new(list, entry);
        columns_add(call->arena, &columns, (*part)->name, (*part)->title,
                    json_join(call->arena, json_object_get(entry, "families"), " "), NULL);
    }
    if (option_given(call, &json_option))
        json_print(json_pack("{sO}", "parts", list));
    else
        columns_print(call->arena, &columns, "");
}

// The name of a whole part, such as 74x00, stands for its LS family, or else its first.
static const char *number_for(Library *library, const char *name)
{
    if (g_ascii_strncasecmp(name, "74x", 3) != 0)
        return name;
    Parts parts = library_all_parts(library);
    VEC_EACH (part, parts) {
        if (!name_equal((*part)->name, name))
            continue;
        VEC_EACH (family, (*part)->families) {
            if (g_str_has_prefix((*family)->names.at[0], "74LS"))
                return (*family)->names.at[0];
        }
        return (*part)->families.at[0]->names.at[0];
    }
    return name;
}

static void show_part(Call *call, Library *library, const char *code)
{
    bool is_substitute = false;
    const Family *family = library_find_part(library, number_for(library, code), &is_substitute);
    if (!family)
        library_refuse_part(library, code, NOWHERE);
    if (is_substitute)
        diag_warning(call->diags, NOWHERE, NULL, "the library has no %s; this is the nearest",
                     code);
    messages_print(call);
    json_t *sheet = json_adopt(call->arena, datasheet_json(call->diags, family));
    if (option_given(call, &json_option))
        json_print(json_incref(sheet));
    else
        datasheet_print(call->arena, sheet);
}

static Status parts(Call *call)
{
    Library *library = library_from_options(call);
    if (call->operands.count)
        show_part(call, library, call->operands.at[0]);
    else
        list_parts(call, library);
    return STATUS_HELD;
}

const Command parts_command = {
    .name = "parts",
    .operands = "[PART]",
    .most_operands = 1,
    .summary = "list the library, or show one part",
    .description = "Lists every part with its families. Given a part number or an ordering code, "
                   "shows its pins, function, delays and checks, and the source of each figure.",
    .options = (const Option *const[]){&library_option, &json_option, NULL},
    .perform = parts,
};
