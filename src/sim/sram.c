// Static RAM and ROM. A write takes the data as it was just before the write ended.
#include "sim/bank.h"

enum { ADDRESS = 1, CONTROL = 2, DATA = 4 };

typedef struct {
    Bank bank;
    Inputs select, enable, write;
    bool shows_input; // while it writes
    Time access, select_access, enable_access, output_hold, output_on, output_off;
    Level selected, enabled, writing, driving;
    Time valid_at;         // when the data for the present inputs is ready
    Word meanwhile, valid; // what it shows until then, and after
} Sram;

static void delay_validity(const Sim *sim, Sram *self, Time delay)
{
    self->valid_at = MAX(self->valid_at, sim->now + delay);
}

static void read_controls(const Sim *sim, Sram *self)
{
    Level selected = inputs_active(&self->select), enabled = inputs_active(&self->enable);
    Level writing = self->write.count ? level_and(selected, inputs_active(&self->write)) : LEVEL_0;
    if (selected != self->selected || writing != self->writing)
        delay_validity(sim, self, self->select_access);
    if (enabled != self->enabled)
        delay_validity(sim, self, self->enable_access);
    self->selected = selected;
    self->enabled = enabled;
    self->writing = writing;
    self->driving = level_and(selected, enabled);
    if (!self->shows_input)
        self->driving = level_and(self->driving, writing == LEVEL_X ? LEVEL_X : (Level)!writing);
}

static Word output_word(const Sim *sim, const Sram *self)
{
    if (self->driving == LEVEL_X || self->writing == LEVEL_X)
        return WORD_UNKNOWN;
    if (self->writing == LEVEL_1)
        return word_of(inputs_read(&self->bank.data));
    return bank_read(sim, &self->bank, inputs_read(&self->bank.address));
}

static Word agreement(Word first, Word second)
{
    uint32_t unknown = first.high | second.high | (first.low ^ second.low);
    return (Word){first.low & ~unknown, unknown};
}

static void react(Sim *sim, Device *device, uint32_t changed)
{
    Sram *self = (Sram *)device;
    Bank *bank = &self->bank;
    Level was_driving = self->driving, was_writing = self->writing;
    Time unfinished = self->valid_at - sim->now;
    Word shown = unfinished <= 0 ? self->valid : self->meanwhile;
    if (changed & ADDRESS)
        delay_validity(sim, self, self->access);
    if (changed & CONTROL)
        read_controls(sim, self);
    else if (self->selected == LEVEL_0 || (changed == DATA && self->writing == LEVEL_0))
        return;

    bool write_ends =
        was_writing != LEVEL_0 && (self->writing != was_writing || (changed & ADDRESS));
    if (write_ends && !sim->is_settling)
        bank_write(sim, bank, inputs_before(sim, &bank->address), inputs_before(sim, &bank->data),
                   was_writing);
    if ((changed & DATA) && self->writing != LEVEL_0)
        delay_validity(sim, self, self->select_access);

    // A read that is cut short never gives its data.
    if (unfinished > 0 && was_driving != LEVEL_0 &&
        ((changed & ADDRESS) || self->driving == LEVEL_0))
        port_drive(sim, bank->out, self->meanwhile, unfinished);

    if (self->driving == LEVEL_0) {
        if (was_driving != LEVEL_0 || sim->is_settling)
            port_drive(sim, bank->out, WORD_FLOATING, self->output_off);
        return;
    }
    // The end of a write does not disturb an output that has been showing the same data.
    Time doubt = was_driving == LEVEL_0 ? self->output_on : self->output_hold;
    Time delay = MAX(self->valid_at - sim->now, doubt);
    // ROMs serve as logic, and a control line that went X would take its whole board with it.
    bool keeps_steady_bits = !self->write.count && was_driving == LEVEL_1;
    self->valid = output_word(sim, self);
    self->meanwhile = keeps_steady_bits ? agreement(shown, self->valid) : WORD_UNKNOWN;
    if (delay > doubt && !sim->is_settling &&
        (was_driving == LEVEL_0 || !write_ends || (changed & ADDRESS)))
        port_drive(sim, bank->out, self->meanwhile, doubt);
    port_drive(sim, bank->out, self->valid, delay);
}

static void start(Sim *sim, Device *device)
{
    Sram *self = (Sram *)device;
    (void)sim;
    self->valid_at = 0;
}

void sram_build(const Site *sites, uint32_t count)
{
    const Primitive *primitive = sites->unit->primitive;
    Sram *self = NEW(sites->sim->arena, Sram);
    *self = (Sram){
        .bank.device = {.react = react, .start = start},
        .select = site_controls(sites, "select"),
        .enable = site_controls(sites, "enable"),
        .write = site_controls(sites, "write"),
        .shows_input = primitive_says(primitive, "write-output", "input"),
        .access = site_timing(sites, "access"),
        .select_access = site_timing(sites, "select-access"),
        .output_hold = site_timing(sites, "output-hold"),
        .output_on = site_timing(sites, "output-on"),
        .output_off = site_timing(sites, "output-off"),
    };
    bool has_own = family_timing(sites->chip->family, "enable-access");
    self->enable_access = has_own ? site_timing(sites, "enable-access") : self->select_access;

    Device *device = &self->bank.device;
    bank_build(&self->bank, sites, count, primitive_role(primitive, "address")->pins.count);
    site_listen(sites, device, &self->bank.address, LISTEN_ANY, ADDRESS);
    site_listen(sites, device, &self->select, LISTEN_ANY, CONTROL);
    site_listen(sites, device, &self->enable, LISTEN_ANY, CONTROL);
    site_listen(sites, device, &self->write, LISTEN_ANY, CONTROL);
    if (self->shows_input)
        site_listen(sites, device, &self->bank.data, LISTEN_ANY, DATA);
}
