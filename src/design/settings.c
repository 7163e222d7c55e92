// `setting`, `set` and --set.
#include "design/elaboration.h"
#include "util/source.h"

#include <string.h>

void add_override(Elaboration *run, Override override)
{
    VEC_PUSH(run->arena, run->overrides, override);
}

// Whether the override names `name`, which is the tail of its path, in this scope.
static bool reaches(Elaboration *run, Override *override, const Scope *scope, const char *name)
{
    bool is_whole = false;
    if (!scope_answers_to(scope, override->from, override->path, (size_t)(name - override->path),
                          &is_whole) ||
        (override->matched_whole && !is_whole))
        return false;
    const char *path = scope_path(run->arena, scope, name);
    if (override->matched && !name_equal(override->matched, path))
        fail_hint(run->diags, override->place,
                  arena_printf(run->arena, "write %s or %s", override->matched, path),
                  "several boards have a %s", override->path);
    override->matched = path;
    override->matched_whole = is_whole;
    return true;
}

static const char *component_before(const char *path, const char *end)
{
    while (end > path && end[-1] != '.')
        end--;
    return end;
}

static const char *last_component(const char *path)
{
    return component_before(path, path + strlen(path));
}

static void assign(Elaboration *run, const Setting *setting, const char *value, Place place)
{
    const char *choices = NULL;
    bool is_allowed = setting->choices.count == 0;
    VEC_EACH (choice, setting->choices) {
        choices = arena_join(run->arena, choices, ", ", *choice);
        if (values_equal(*choice, value)) {
            is_allowed = true;
            value = *choice;
        }
    }
    if (!is_allowed)
        fail(run->diags, place, "%s cannot be '%s'; it is one of %s", setting->binding->name, value,
             choices);
    if (setting->binding->was_used && !values_equal(setting->binding->value, value))
        fail_hint(run->diags, place, "move this line up", "%s has been used already",
                  setting->binding->name);
    setting->binding->value = value;
    setting->binding->place = place;
}

static void apply_overrides(Board *board, const Setting *setting)
{
    const Override *winner = NULL;
    diag_count_steps(board->run->diags, board->run->overrides.count);
    VEC_EACH (override, board->run->overrides) {
        const char *name = last_component(override->path);
        if (name_equal(name, setting->binding->name) &&
            reaches(board->run, override, board->scope, name) &&
            (!winner || override->rank <= winner->rank))
            winner = override;
    }
    if (winner)
        assign(board->run, setting, winner->value, winner->value_place);
}

void read_setting(void *context, Reader *reader)
{
    Board *board = context;
    const Node *name = reader_pair(reader, "NAME=DEFAULT");
    const char *value = value_text(reader->env, name->next);
    Setting setting = {.binding = env_bind(reader->env, value_text(reader->env, name), value)};
    for (bool has_choices = reader_accept(reader, "choices"); has_choices && reader->next;) {
        const char *choice = value_text(reader->env, reader_take(reader, "a value"));
        VEC_PUSH(board->run->arena, setting.choices, choice);
    }
    assign(board->run, &setting, value, value_place(reader->env, name->next));
    apply_overrides(board, &setting);
    VEC_PUSH(board->run->arena, board->settings, setting);
    VEC_PUSH(board->run->arena, board->run->setting_names, setting.binding->name);
}

void read_set(void *context, Reader *reader)
{
    Board *board = context;
    do {
        const Node *name = reader_pair(reader, "NAME=VALUE");
        Strings paths = {0};
        expand_names(reader->env, name, &paths);
        VEC_EACH (path, paths)
            add_override(board->run, (Override){*path, value_text(reader->env, name->next),
                                                name->place, value_place(reader->env, name->next),
                                                board->scope, .rank = board->depth});
    } while (reader->next);
    VEC_EACH (setting, board->settings)
        apply_overrides(board, setting);
}

void add_command_line_settings(Elaboration *run)
{
    VEC_EACH (setting, run->request->settings) {
        const char *text = source_from_text(run->diags, "--set", *setting)->text,
                   *sign = strchr(text, '=');
        if (!sign)
            fail(run->diags, (Place){text}, "expected NAME=VALUE");
        const char *path = g_strstrip(arena_strndup(run->arena, text, (size_t)(sign - text)));
        const char *value = g_strstrip(arena_strdup(run->arena, sign + 1));
        Strings paths = {0};
        Env env = {.diags = run->diags};
        expand_names(
            &env,
            &(Node){strchr(path, '$') ? NODE_STRING : NODE_WORD, .place = {text}, .text = path},
            &paths);
        VEC_EACH (each, paths)
            add_override(
                run, (Override){*each, value, {text}, {sign + 1}, run->circuit->top, .rank = -1});
    }
}

const Override *find_chip_override(Board *board, const char *reference, const char *argument)
{
    const Override *winner = NULL;
    diag_count_steps(board->run->diags, board->run->overrides.count);
    VEC_EACH (override, board->run->overrides) {
        const char *name = last_component(override->path), *end = name + strlen(name);
        if (argument && (name == override->path || !name_equal(name, argument)))
            continue;
        if (argument)
            name = component_before(override->path, end = name - 1);
        size_t length = (size_t)(end - name);
        if (strlen(reference) == length && g_ascii_strncasecmp(name, reference, length) == 0 &&
            reaches(board->run, override, board->scope, name) &&
            (!winner || override->rank <= winner->rank))
            winner = override;
    }
    return winner;
}

static void override_chip(Board *board, Override *override)
{
    Elaboration *run = board->run;
    const char *name = last_component(override->path), *argument = NULL;
    Chip *chip = name_map_get(board->scope->chip_names, name);
    if (!chip && name != override->path) {
        argument = name;
        name = component_before(override->path, name - 1);
        chip = name_map_get(board->scope->chip_names,
                            arena_strndup(run->arena, name, (size_t)(argument - name - 1)));
    }
    bool is_for_setting = false;
    VEC_EACH (setting, board->settings)
        is_for_setting |= name_equal(setting->binding->name, name);
    // A chip's part is chosen when it is placed.
    if (chip && argument && name_equal(argument, "part")) {
        override->hint = "to change a chip's part, set it above the chip's line";
        return;
    }
    if (chip && !is_for_setting && reaches(run, override, board->scope, name))
        chip_set_argument(run, chip, argument, (Argument){override->value, override->value_place});
}

void override_chips(Board *board)
{
    diag_count_steps(board->run->diags, (uint64_t)board->run->overrides.count *
                                            (board->settings.count + (uint32_t)board->depth + 1));
    for (int rank = board->depth; rank >= -1; rank--) {
        VEC_EACH (override, board->run->overrides) {
            if (override->rank == rank)
                override_chip(board, override);
        }
    }
}

static const char *guess_override(const Elaboration *run, const Override *override)
{
    Guess guess = {.typed = last_component(override->path)};
    VEC_EACH (name, run->setting_names)
        guess_consider(&guess, *name);
    bool is_near_setting = guess.best != NULL;
    VEC_EACH (scope, run->circuit->scopes) {
        if (!is_near_setting)
            guess_among(&guess, (*scope)->chip_names);
    }
    return guess_hint(&guess, run->arena, NULL);
}

void refuse_unused_overrides(Elaboration *run)
{
    VEC_EACH (override, run->overrides) {
        if (!override->matched)
            fail_hint(run->diags, override->place,
                      override->hint ? override->hint : guess_override(run, override),
                      "no setting, switch or chip named %s", override->path);
    }
}
