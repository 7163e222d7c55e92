%option reentrant bison-bridge noyywrap nounput noinput never-interactive 8bit nodefault
%option case-insensitive extra-type="Parse *"

%{
#include "lang/grammar.h"
#include "lang/parser.h"

#define YY_USER_ACTION                \
    yyextra->token = yyextra->cursor; \
    yyextra->cursor += yyleng;

#define KEEP(length)                               \
    do {                                           \
        int kept = (int)(length);                  \
        yyextra->cursor = yyextra->token + kept;   \
        yyless(kept);                              \
    } while (0)

#define SIGN(token, kind, text) return *yylval = (YYSTYPE){token_node(yyextra, kind, text)}, token
#define OPERATOR(token, text) SIGN(token, NODE_OPERATOR, text)

static int word(Parse *parse, YYSTYPE *value);
%}

BLANK       [ \t]
OPEN_QUOTE  \"|\xE2\x80[\x9C\x9D\x9E]
CURLY       \xE2\x80[\x9C\x9D\x9E]
NOT_CURLY   [^"\\\n\xE2]|\\.|\xE2[^\x80\n]|\xE2\x80[^\x9C\x9D\x9E\n]
LETTER      [a-z0-9_/+~%$.-]|[\xC3-\xE1\xE3-\xF4][\x80-\xBF]+|\xC2[^\xB1]|\xE2[\x81-\xBF].
WORD        ({LETTER}|"["[a-z0-9_:${} ]*"]"|"${"[a-z0-9_]+"}")+
UNIT        ([pnum]|\xC2\xB5|\xCE\xBC)?s(ec)?|[kmg]?hz|([pnu]|\xC2\xB5|\xCE\xBC)f

%%

{BLANK}+|#.*|\\{BLANK}*(#.*)?\n  ;
\n          return NEWLINE;

\"([^"\\\n]|\\.)*\"|{OPEN_QUOTE}{NOT_CURLY}*{OPEN_QUOTE} {
                yylval->node = token_string(yyextra);
                return LEAF;
            }

".."        SIGN(SYMBOL, NODE_SYMBOL, "..");
"->"        SIGN(SYMBOL, NODE_SYMBOL, "->");
\xC2\xB1    SIGN(SYMBOL, NODE_SYMBOL, "±");
","         SIGN(',', NODE_SYMBOL, ",");
"("         { yyextra->brackets++; SIGN('(', NODE_GROUP, ""); }
")"         { yyextra->brackets--; return ')'; }
"{"         SIGN('{', NODE_LIST, "");
"}"         return '}';
":"         return ':';
"?"         OPERATOR('?', "?");
"?="        OPERATOR(INFERRED_ASSIGN, "=");
"!"         OPERATOR('!', "!");
"&"         OPERATOR('&', "&");
"|"         OPERATOR('|', "|");
"^"         OPERATOR('^', "^");
"<<"        OPERATOR(SHIFT, "<<");
">>"        OPERATOR(SHIFT, ">>");
"!="        OPERATOR(EQUALITY, "!=");
"="|"=="    OPERATOR(yyextra->brackets ? EQUALITY : ASSIGN, "=");

"*"|[<>]=?  {
                const char *text = arena_strdup(yyextra->diags->arena, yytext);
                if (!yyextra->brackets)
                    SIGN(SYMBOL, NODE_SYMBOL, text);
                OPERATOR(*text == '*' ? PRODUCT : COMPARISON, text);
            }

[+-]?[0-9]+("."[0-9]+)?{BLANK}+{UNIT} {
                if (!token_is_quantity(yyextra))
                    KEEP(strcspn(yytext, " \t"));
                return word(yyextra, yylval);
            }

{WORD}"?"?  {
                size_t length = token_word_length(yyextra, (size_t)yyleng);
                if (length == 0) {
                    KEEP(2);
                    SIGN(SYMBOL, NODE_SYMBOL, "..");
                }
                KEEP(length);
                return word(yyextra, yylval);
            }

.           token_refuse(yyextra);

%%

static int word(Parse *parse, YYSTYPE *value)
{
    Node *node = value->node = token_word(parse);
    switch (token_word_role(parse)) {
    case WORD_CALL:
        node->kind = NODE_CALL;
        return CALLED;
    case WORD_SUM:
        node->kind = NODE_OPERATOR;
        return SUM;
    case WORD_PRODUCT:
        node->kind = NODE_OPERATOR;
        return PRODUCT;
    case WORD_TOLERANCE:
        node->kind = NODE_SYMBOL;
        node->text = "±";
        return SYMBOL;
    default:
        return LEAF;
    }
}

static void parse_all(void *scanner)
{
    yyparse(scanner, yyget_extra(scanner));
}

void grammar_run(Parse *parse, const Source *source)
{
    yyscan_t scanner;
    yylex_init_extra(parse, &scanner);
    yy_scan_bytes(source->text, (int)source->length, scanner);
    bool parsed = diag_try(parse->diags, parse_all, scanner);
    yylex_destroy(scanner);
    if (!parsed)
        diag_unwind(parse->diags);
}
