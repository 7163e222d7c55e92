%define api.pure full
%param {void *scanner}
%parse-param {Parse *parse}

%code requires {
#include "lang/grammar.h"
}

%code {
#include <string.h>

// A stack that never grows needs no freeing when an error unwinds.
#define YYINITDEPTH 500
#define YYMAXDEPTH YYINITDEPTH

int yylex(YYSTYPE *value, void *scanner);

static void yyerror(void *scanner, Parse *parse, const char *message)
{
    if (strstr(message, "memory"))
        fail(parse->diags, (Place){parse->token}, "brackets are nested too deeply");
    token_refuse(parse);
}

static NodeRow append(NodeRow row, Node *node)
{
    *(row.last ? &row.last->next : &row.first) = node;
    row.last = node;
    return row;
}

#define BINARY(left, sign, right) node_operate(parse, sign, left, right, NULL)
}

%union {
    Node *node;
    NodeRow row;
}

%token NEWLINE
%token <node> LEAF CALLED SYMBOL ASSIGN INFERRED_ASSIGN ',' '(' '{'
%type <node> item value member
%type <row> items members

%right <node> '?' ':'
%left <node> '|'
%left <node> '^'
%left <node> '&'
%left <node> EQUALITY
%left <node> COMPARISON
%left <node> SHIFT
%left <node> SUM
%left <node> PRODUCT
%precedence <node> '!'

%%

file
    : %empty
    | file NEWLINE
    | file items NEWLINE            { parse_add_statement(parse, $2.first); }
    ;

items
    : item                          { $$ = append((NodeRow){0}, $1); }
    | items item                    { $$ = append($1, $2); }
    ;

item
    : member
    | value INFERRED_ASSIGN value   { $1->inferred = true; $$ = BINARY($1, $2, $3); }
    | SYMBOL
    | ','
    ;

member
    : value
    | value ASSIGN value            { $$ = BINARY($1, $2, $3); }
    ;

members
    : member                        { $$ = append((NodeRow){0}, $1); }
    | members ',' member            { $$ = append($1, $3); }
    ;

value
    : LEAF
    | CALLED '(' ')'
    | CALLED '(' members ')'        { $$ = node_adopt(parse, $1, $3.first); }
    | '(' members ')'               { $$ = node_adopt(parse, $1, $2.first); }
    | '{' members '}'               { $$ = node_adopt(parse, $1, $2.first); }
    | '!' value                     { $$ = node_adopt(parse, $1, $2); }
    | value '?' value ':' value     { $$ = node_operate(parse, $2, $1, $3, $5); }
    | value '|' value               { $$ = BINARY($1, $2, $3); }
    | value '^' value               { $$ = BINARY($1, $2, $3); }
    | value '&' value               { $$ = BINARY($1, $2, $3); }
    | value EQUALITY value          { $$ = BINARY($1, $2, $3); }
    | value COMPARISON value        { $$ = BINARY($1, $2, $3); }
    | value SHIFT value             { $$ = BINARY($1, $2, $3); }
    | value SUM value               { $$ = BINARY($1, $2, $3); }
    | value PRODUCT value           { $$ = BINARY($1, $2, $3); }
    ;
