// Reads a part's timing limits.
#include "design/family.h"

const char *const check_names[] = {"setup",  "hold",    "recovery", "width",
                                   "period", "spacing", "steady",   NULL};

static const char *const level_words[] = {"low", "high", NULL};
static const char *const edge_words[] = {"fall", "rise", NULL};

static void add_pin_levels(const Family *family, Diags *diags, const Node *pair, PinLevels *levels)
{
    Env env = {.diags = diags};
    if (!node_is_operator(pair, "="))
        fail(diags, pair->place, "expected PIN=LEVEL");
    PinLevel level = {value_text(&env, pair->first),
                      (Level)value_integer(&env, pair->first->next, 1)};
    family_check_pin(family, diags, pair->place, level.pin);
    VEC_PUSH(diags->arena, *levels, level);
}

static PinLevels read_pin_levels(const Family *family, Reader *reader)
{
    PinLevels levels = {0};
    const Node *item = reader_take(reader, "PIN=LEVEL");
    if (item->kind == NODE_LIST) {
        NODE_EACH (pair, item)
            add_pin_levels(family, reader->diags, pair, &levels);
        return levels;
    }
    add_pin_levels(family, reader->diags, item, &levels);
    while (node_is_operator(reader->next, "="))
        add_pin_levels(family, reader->diags, reader_take(reader, "PIN=LEVEL"), &levels);
    return levels;
}

static Moment read_moment(const Family *family, Reader *reader)
{
    Moment moment = {.is_end = reader_accept(reader, "end")};
    if (moment.is_end || reader_accept(reader, "start")) {
        moment.levels = read_pin_levels(family, reader);
        return moment;
    }
    int edge = reader_choose(reader, edge_words);
    if (edge < 0)
        reader_refuse(reader, "'rise', 'fall', 'start' or 'end'");
    PinLevel level = {reader_name(reader, "a pin"), (Level)edge};
    family_check_pin(family, reader->diags, reader->last->place, level.pin);
    VEC_PUSH(reader->diags->arena, moment.levels, level);
    return moment;
}

// `width low PINS` and `period rise PINS`, or either of a set of levels.
static void read_pulse(const Family *family, Reader *reader, CheckRule *rule)
{
    bool is_width = rule->kind == CHECK_WIDTH;
    int level = reader_choose(reader, is_width ? level_words : edge_words);
    if (level >= 0) {
        rule->level = (Level)level;
        rule->pins = family_read_pins(family, reader);
    } else if (is_width && reader->next && reader->next->kind == NODE_LIST) {
        rule->reference.levels = read_pin_levels(family, reader);
    } else if (is_width) {
        reader_refuse(reader, "'high', 'low' or {PIN=LEVEL,...}");
    } else {
        rule->reference = read_moment(family, reader);
    }
}

static void read_subject(const Family *family, Reader *reader, CheckRule *rule)
{
    if (rule->kind == CHECK_WIDTH || rule->kind == CHECK_PERIOD) {
        read_pulse(family, reader, rule);
    } else if (rule->kind == CHECK_SPACING) {
        rule->reference = read_moment(family, reader);
        reader_expect(reader, "to");
        rule->second = read_moment(family, reader);
    } else if (rule->kind == CHECK_STEADY) {
        rule->pins = family_read_pins(family, reader);
        reader_expect(reader, "during");
        rule->reference.levels = read_pin_levels(family, reader);
    } else {
        int level = reader_choose(reader, level_words);
        rule->level = level < 0 ? LEVEL_X : (Level)level;
        rule->pins = family_read_pins(family, reader);
        reader_expect(reader, rule->kind == CHECK_HOLD ? "after" : "before");
        rule->reference = read_moment(family, reader);
    }
}

CheckRule family_read_check(const Family *family, Reader *reader, CheckKind kind)
{
    CheckRule rule = {
        .kind = kind, .level = LEVEL_X, .most = TIME_NEVER, .place = reader->last->place};
    read_subject(family, reader, &rule);
    if (kind != CHECK_STEADY)
        rule.least = family_read_time(reader);
    if ((kind == CHECK_WIDTH || kind == CHECK_PERIOD) && reader_accept(reader, "max"))
        rule.most = family_read_time(reader);
    rule.symbol = reader_optional_string(reader);
    if (reader_accept(reader, "when"))
        rule.conditions = read_pin_levels(family, reader);
    if (!rule.symbol)
        rule.symbol = reader_optional_string(reader);
    return rule;
}
