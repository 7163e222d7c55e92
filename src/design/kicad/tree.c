#include "design/kicad/tree.h"

#include <glib.h>
#include <string.h>

typedef struct {
    Diags *diags;
    const char *cursor;
    Tree *open[DEEPEST_TREE + 1]; // open[0] holds the root
    int depth;
} Builder;

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, " \t\n");
}

bool tree_is_in(const Source *source)
{
    const char *start = skip_blanks(source->text);
    return *start == '(' || *start == '<';
}

static Tree *add_child(Builder *builder, const char *tag, Place place)
{
    Tree *parent = builder->open[builder->depth], *tree = NEW(builder->diags->arena, Tree);
    *tree = (Tree){tag, .place = place};
    *(parent->last ? &parent->last->next : &parent->first) = tree;
    parent->last = tree;
    return tree;
}

static void add_atom(Builder *builder, Tree *tree, const char *atom)
{
    VEC_PUSH(builder->diags->arena, tree->atoms, atom);
}

// Old versions leave the backslashes in paths unescaped, so an unknown escape stays as it is.
static const char *read_quoted(Builder *builder)
{
    const char *start = builder->cursor + 1, *end = start;
    while (*end && *end != '"')
        end += 1 + (*end == '\\' && end[1]);
    if (!*end)
        fail(builder->diags, (Place){builder->cursor}, "this quote is never closed");
    char *text = arena_strndup(builder->diags->arena, start, (size_t)(end - start)), *out = text;
    for (const char *in = start; in < end; in++) {
        in += *in == '\\' && strchr("\\\"", in[1]);
        *out++ = *in;
    }
    *out = '\0';
    builder->cursor = end + 1;
    return text;
}

static const char *read_atom(Builder *builder)
{
    const char *start = builder->cursor;
    if (*start == '"')
        return read_quoted(builder);
    builder->cursor += strcspn(start, " \t\n()");
    return arena_strndup(builder->diags->arena, start, (size_t)(builder->cursor - start));
}

static void open_list(Builder *builder)
{
    Place place = {builder->cursor};
    if (builder->depth == DEEPEST_TREE)
        fail(builder->diags, place, "brackets are nested too deeply");
    builder->cursor = skip_blanks(builder->cursor + 1);
    Tree *tree = add_child(builder, read_atom(builder), place);
    builder->open[++builder->depth] = tree;
}

static void read_lists(Builder *builder)
{
    do {
        if (*builder->cursor == '(') {
            open_list(builder);
        } else if (*builder->cursor == ')') {
            builder->cursor++;
            builder->depth--;
        } else if (*builder->cursor) {
            add_atom(builder, builder->open[builder->depth], read_atom(builder));
        } else {
            fail_hint(builder->diags, builder->open[builder->depth]->place,
                      "the file may have been cut short", "this bracket is never closed");
        }
        builder->cursor = skip_blanks(builder->cursor);
    } while (builder->depth > 0);
    if (*builder->cursor)
        fail_hint(builder->diags, (Place){builder->cursor}, "there may be a ')' too many above",
                  "text follows the last bracket");
}

// GLib tells only where a tag ends, so the builder keeps its own place in the text.
static Place find_tag(Builder *builder, const char *name)
{
    for (const char *at = builder->cursor; (at = strchr(at, '<')); at++) {
        if (g_str_has_prefix(at + 1, name)) {
            builder->cursor = at + 1;
            return (Place){at};
        }
    }
    return (Place){builder->cursor};
}

static void start_element(GMarkupParseContext *context G_GNUC_UNUSED, const char *name,
                          const char **attributes, const char **values, void *data, GError **error)
{
    Builder *builder = data;
    Arena *arena = builder->diags->arena;
    Place place = find_tag(builder, name);
    if (builder->depth == DEEPEST_TREE || (builder->depth == 0 && builder->open[0]->first)) {
        g_set_error_literal(error, G_MARKUP_ERROR, G_MARKUP_ERROR_INVALID_CONTENT,
                            builder->depth ? "elements are nested too deeply"
                                           : "there is a second root element");
        return;
    }
    Tree *tree = add_child(builder, arena_strdup(arena, name), place);
    builder->open[++builder->depth] = tree;
    for (; *attributes; attributes++, values++)
        add_atom(builder, add_child(builder, arena_strdup(arena, *attributes), place),
                 arena_strdup(arena, *values));
}

static void end_element(GMarkupParseContext *context G_GNUC_UNUSED, const char *name G_GNUC_UNUSED,
                        void *data, GError **error G_GNUC_UNUSED)
{
    ((Builder *)data)->depth--;
}

static void add_text(GMarkupParseContext *context G_GNUC_UNUSED, const char *text, gsize length,
                     void *data, GError **error G_GNUC_UNUSED)
{
    Builder *builder = data;
    char *atom = g_strstrip(arena_strndup(builder->diags->arena, text, length));
    if (*atom)
        add_atom(builder, builder->open[builder->depth], atom);
}

static void read_elements(Builder *builder)
{
    static const GMarkupParser parser = {start_element, end_element, add_text, NULL, NULL};
    GMarkupParseContext *context =
        g_markup_parse_context_new(&parser, G_MARKUP_TREAT_CDATA_AS_TEXT, builder, NULL);
    GError *error = NULL;
    if (g_markup_parse_context_parse(context, builder->cursor, -1, &error))
        g_markup_parse_context_end_parse(context, &error);
    g_markup_parse_context_free(context);
    const char *problem = error ? arena_strdup(builder->diags->arena, error->message) : NULL;
    g_clear_error(&error);
    if (problem || !builder->open[0]->first)
        fail(builder->diags, (Place){builder->cursor}, "bad XML from here on: %s",
             problem ? problem : "it has no element");
}

const Tree *tree_read(Diags *diags, const Source *source)
{
    Builder builder = {diags, skip_blanks(source->text), .open = {NEW(diags->arena, Tree)}};
    if (*builder.cursor == '<')
        read_elements(&builder);
    else
        read_lists(&builder);
    return builder.open[0]->first;
}

static const Tree *first_tagged(const Tree *tree, const char *tag)
{
    while (tree && strcmp(tree->tag, tag) != 0)
        tree = tree->next;
    return tree;
}

const Tree *tree_child(const Tree *parent, const char *tag)
{
    return parent ? first_tagged(parent->first, tag) : NULL;
}

const Tree *tree_next(const Tree *child, const char *tag)
{
    return first_tagged(child->next, tag);
}

const char *tree_atom(const Tree *tree, uint32_t index)
{
    return tree && index < tree->atoms.count ? tree->atoms.at[index] : "";
}

const char *tree_text(const Tree *parent, const char *tag)
{
    return tree_atom(tree_child(parent, tag), 0);
}

bool tree_has_atom(const Tree *tree, const char *atom)
{
    for (uint32_t i = 0; tree && i < tree->atoms.count; i++) {
        if (strcmp(tree->atoms.at[i], atom) == 0)
            return true;
    }
    return false;
}
