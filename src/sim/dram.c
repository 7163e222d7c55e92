// Dynamic RAM with a multiplexed address. A row that is not opened in time turns to X.
#include "sim/bank.h"
#include "sim/delays.h"
#include "util/quantity.h"

enum { ROW = 1, COLUMN = 2, WRITE = 4 };

typedef enum { WRITE_FLOATS, WRITE_SHOWS_INPUT, WRITE_SHOWS_HIGH } WriteOutput;

typedef struct {
    Bank bank;
    Inputs ras, cas, write, select;
    bool is_latched;
    WriteOutput write_output;
    Time ras_access, cas_access, output_off;
    Level row_strobe, column_strobe;
    Level accessing; // whether the last CAS found this chip selected and a row open
    Bits row, address;
    Time row_opened;
    Time *refreshed;
    uint32_t refresh_rows;
    Time shortest_retention;
} Dram;

static void forget_row(Sim *sim, const Dram *self, const Memory *chip, uint32_t row, Time age)
{
    uint32_t mask = low_bits(chip->width) << chip->shift;
    for (uint32_t address = row; address < chip->size; address += self->refresh_rows)
        chip->words[address] =
            (Bits){chip->words[address].ones & ~mask, chip->words[address].unknown | mask};
    Diag *diag = sim_warn(sim, "refresh", chip->chip, NO_PIN, "row %u", row);
    if (!diag)
        return;
    diag->message = arena_printf(
        sim->arena, "row %u of %s has gone %s without refresh at %s, and is lost; it lasts %s", row,
        diag->chip, format_time(sim->arena, age), format_time(sim->arena, sim->now),
        format_time(sim->arena, chip->retention));
    if (family_timing(chip->chip->family, "refresh")->origin.is_unverified)
        diag->message = arena_printf(sim->arena, "%s, an unverified figure", diag->message);
    diag->measured = age;
    diag->required = chip->retention;
}

static void refresh(Sim *sim, Dram *self, uint32_t row)
{
    Time age = sim->now - self->refreshed[row];
    self->refreshed[row] = sim->now;
    Memory *first = self->bank.chips;
    if (age > first->oldest_row) {
        first->oldest_row = age;
        first->oldest_row_at = sim->now;
    }
    for (uint32_t i = 0; age > self->shortest_retention && i < self->bank.chip_count; i++) {
        if (age > first[i].retention)
            forget_row(sim, self, &first[i], row, age);
    }
}

static void strobe_row(Sim *sim, Dram *self)
{
    Level strobe = inputs_active(&self->ras);
    if (strobe != LEVEL_0 && strobe != self->row_strobe) {
        self->row = inputs_read(&self->bank.address);
        self->row_opened = sim->now;
        self->accessing = LEVEL_0;
        if (strobe == LEVEL_1 && !(self->row.unknown & (self->refresh_rows - 1)))
            refresh(sim, self, self->row.ones & (self->refresh_rows - 1));
    }
    self->row_strobe = strobe;
}

static Word access_cell(Sim *sim, Dram *self)
{
    Level writing = inputs_active(&self->write);
    if (writing == LEVEL_0)
        return self->accessing == LEVEL_1 ? bank_read(sim, &self->bank, self->address)
                                          : WORD_UNKNOWN;
    Bits data = inputs_read(&self->bank.data);
    writing = level_and(writing, self->accessing);
    bank_write(sim, &self->bank, self->address, data, writing);
    if (writing == LEVEL_X)
        return WORD_UNKNOWN;
    if (self->write_output == WRITE_FLOATS)
        return WORD_FLOATING;
    return self->write_output == WRITE_SHOWS_HIGH ? word_number(UINT32_MAX) : word_of(data);
}

static void strobe_column(Sim *sim, Dram *self)
{
    Level strobe = inputs_active(&self->cas), before = self->column_strobe;
    self->column_strobe = strobe;
    if (strobe == before)
        return;
    if (self->is_latched == (strobe != LEVEL_0))
        port_drive(sim, self->bank.out, WORD_FLOATING, self->output_off);
    self->accessing = level_and(strobe, self->row_strobe);
    if (self->accessing != LEVEL_0)
        self->accessing = level_and(self->accessing, inputs_active(&self->select));
    if (self->accessing == LEVEL_0)
        return;
    Bits column = inputs_read(&self->bank.address);
    uint32_t bits = self->bank.address.count;
    self->address =
        (Bits){column.ones << bits | self->row.ones, column.unknown << bits | self->row.unknown};
    port_drive(sim, self->bank.out, access_cell(sim, self),
               MAX(self->row_opened + self->ras_access - sim->now, self->cas_access));
}

static void react(Sim *sim, Device *device, uint32_t changed)
{
    Dram *self = (Dram *)device;
    if (sim->is_settling) {
        self->row_strobe = inputs_active(&self->ras);
        self->column_strobe = inputs_active(&self->cas);
        self->row = inputs_read(&self->bank.address);
        port_drive(sim, self->bank.out, WORD_FLOATING, 0);
        return;
    }
    if (changed & ROW)
        strobe_row(sim, self);
    if (changed & COLUMN) {
        strobe_column(sim, self);
    } else if ((changed & WRITE) && self->accessing != LEVEL_0 && self->row_strobe != LEVEL_0) {
        // A late write: the output goes on to show what was read.
        if (inputs_active(&self->write) != LEVEL_0)
            access_cell(sim, self);
    }
}

static void start(Sim *sim, Device *device)
{
    Dram *self = (Dram *)device;
    (void)sim;
    self->shortest_retention = TIME_NEVER;
    for (uint32_t i = 0; i < self->bank.chip_count; i++)
        self->shortest_retention = MIN(self->shortest_retention, self->bank.chips[i].retention);
}

static void finish(Sim *sim, Device *device)
{
    Dram *self = (Dram *)device;
    for (uint32_t row = 0; row < self->refresh_rows; row++)
        refresh(sim, self, row);
}

static uint32_t count_refresh_rows(const Site *site, uint32_t rows)
{
    const Role *role = primitive_role(site->unit->primitive, "refresh-rows");
    Env env = chip_env(site->sim->circuit, site->chip);
    uint32_t count = role ? (uint32_t)value_integer(&env, role->value, rows) : rows;
    if (role && __builtin_popcount(count) != 1)
        fail(site->sim->diags, role->value->place, "'refresh-rows' is a power of two");
    return count;
}

void dram_build(const Site *sites, uint32_t count)
{
    const Primitive *primitive = sites->unit->primitive;
    uint32_t bits = primitive_role(primitive, "address")->pins.count;
    Dram *self = NEW(sites->sim->arena, Dram);
    *self = (Dram){
        .bank.device = {.react = react, .start = start, .finish = finish},
        .ras = site_controls(sites, "ras"),
        .cas = site_controls(sites, "cas"),
        .write = site_controls(sites, "write"),
        .select = site_controls(sites, "select"),
        .is_latched = primitive_says(primitive, "latched", "yes"),
        .write_output = primitive_says(primitive, "write-output", "high")    ? WRITE_SHOWS_HIGH
                        : primitive_says(primitive, "write-output", "input") ? WRITE_SHOWS_INPUT
                                                                             : WRITE_FLOATS,
        .ras_access = site_timing(sites, "ras-access"),
        .cas_access = site_timing(sites, "cas-access"),
        .output_off = site_timing(sites, "output-off"),
        .refresh_rows = count_refresh_rows(sites, UINT32_C(1) << bits),
    };
    self->refreshed = NEW_ARRAY(sites->sim->arena, Time, self->refresh_rows);

    Device *device = &self->bank.device;
    bank_build(&self->bank, sites, count, 2 * bits);
    for (uint32_t i = 0; i < count; i++)
        self->bank.chips[i].retention = figure_time(&sites[i], site_figure(sites, "refresh"));
    site_listen(sites, device, &self->ras, LISTEN_ANY, ROW);
    site_listen(sites, device, &self->cas, LISTEN_ANY, COLUMN);
    site_listen(sites, device, &self->write, self->write.inverted ? LISTEN_FALL : LISTEN_RISE,
                WRITE);
}
