// Turns the lexer's matches into nodes.
#include "lang/grammar.h"

#include <glib.h>
#include <string.h>

static size_t token_length(const Parse *parse)
{
    return (size_t)(parse->cursor - parse->token);
}

static bool token_is(const Parse *parse, const char *text)
{
    return token_length(parse) == strlen(text) && g_str_has_prefix(parse->token, text);
}

size_t token_word_length(const Parse *parse, size_t length)
{
    const char *word = parse->token;
    for (size_t i = 0; i < length; i++) {
        if ((word[i] == '.' && word[i + 1] == '.') || (word[i] == '-' && word[i + 1] == '>'))
            return i;
    }
    return length;
}

bool token_is_quantity(const Parse *parse)
{
    // In `1=5 MS=X` the would-be unit is a pin, and in `pins 3 S` a bare capital S is a name.
    const char *after = parse->cursor;
    bool is_pin = !parse->brackets && strchr("=?", after[strspn(after, " \t")]);
    bool is_name = after[-1] == 'S' && g_ascii_isspace(after[-2]);
    bool ends_here = strchr(" \t\n#),}<>\\", *after) || (after[0] == '.' && after[1] == '.') ||
                     (after[0] == '\xC2' && after[1] == '\xB1');
    return ends_here && !is_pin && !is_name;
}

WordRole token_word_role(const Parse *parse)
{
    if (token_length(parse) == 1 && parse->brackets && strchr("+-/%", *parse->token))
        return strchr("+-", *parse->token) ? WORD_SUM : WORD_PRODUCT;
    if (token_length(parse) <= 3 && *parse->token == '+' &&
        (token_is(parse, "+-") || token_is(parse, "+/-")))
        return WORD_TOLERANCE;
    return *parse->cursor == '(' ? WORD_CALL : WORD_PLAIN;
}

Node *token_node(Parse *parse, NodeKind kind, const char *text)
{
    parse->diags->reading = (Place){parse->token};
    Node *node = node_new(parse);
    *node = (Node){.kind = kind, .place = {parse->token}, .text = text};
    return node;
}

Node *token_word(Parse *parse)
{
    size_t length = token_length(parse);
    bool inferred = parse->cursor[-1] == '?';
    Node *node = token_node(parse, NODE_WORD,
                            arena_strndup(parse->diags->arena, parse->token, length - inferred));
    node->inferred = inferred;
    return node;
}

// Returns the position after the escape. An unknown one keeps its backslash.
static const char *read_escape(Parse *parse, const char *in, char *out)
{
    static const char letters[] = "rnt\"\\", meanings[] = "\r\n\t\"\\";
    const char *letter = strchr(letters, in[1]);
    if (letter) {
        *out = meanings[letter - letters];
        return in + 2;
    }
    if (in[1] == 'x' && g_ascii_isxdigit(in[2]) && g_ascii_isxdigit(in[3])) {
        *out = (char)(g_ascii_xdigit_value(in[2]) * 16 + g_ascii_xdigit_value(in[3]));
        if (!*out)
            fail(parse->diags, (Place){in}, "text cannot hold a zero byte");
        return in + 4;
    }
    *out = '\\';
    return in + 1;
}

Node *token_string(Parse *parse)
{
    const char *in = g_utf8_next_char(parse->token), *end = g_utf8_prev_char(parse->cursor);
    char *text = NEW_ARRAY(parse->diags->arena, char, token_length(parse));
    for (char *out = text; in < end; out++) {
        if (*in == '\\')
            in = read_escape(parse, in, out);
        else
            *out = *in++;
    }
    return token_node(parse, NODE_STRING, text);
}

_Noreturn void token_refuse(Parse *parse)
{
    Place place = {parse->token};
    gunichar character = g_utf8_get_char_validated(parse->token, -1);
    GUnicodeType type = g_unichar_type(character);
    if (character == '"' || (character >= 0x201C && character <= 0x201E))
        fail(parse->diags, place, "this quote is never closed");
    if (character == '\n' || character == '\0')
        fail(parse->diags, place,
             parse->brackets ? "a bracket is still open at the end of the line"
                             : "the line ends too soon");
    if (!g_unichar_isgraph(character))
        fail(parse->diags, place, "unexpected character U+%04X", character);

    const char *hint = "a name with unusual characters goes in double quotes";
    if (parse->brackets)
        hint = "inside brackets, put spaces around + - / and commas between values; "
               "decimals take a point";
    else if (character == '=')
        hint = "each = needs one name on its left and one value on its right";
    else if (type == G_UNICODE_DASH_PUNCTUATION)
        hint = "type a plain hyphen";
    int length = (int)(MAX(g_utf8_next_char(parse->token), parse->cursor) - parse->token);
    fail_hint(parse->diags, place, hint, "unexpected '%.*s'", length, parse->token);
}
