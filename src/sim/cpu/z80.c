// The Z80 at its pins. A state runs from one rise of the clock to the next.
// Not modelled: what the real chip leaves on the address bus in states with no bus cycle.
#include "sim/cpu/pins.h"
#include "sim/cpu/z80_core.h"
#include "sim/processor.h"

enum { CLOCK = 1, NMI = 2 };

typedef enum {
    STATE_FREE, // from the middle of a machine cycle's last state until the next one begins
    STATE_T1,
    STATE_T2,
    STATE_TW,
    STATE_T3,
    STATE_T4,
    STATE_TAIL, // with no bus cycle: inside an instruction, or for an order to idle
} State;

typedef enum {
    DELAY_ADDRESS,
    DELAY_DATA,
    DELAY_MEMORY,
    DELAY_M1,
    DELAY_READ_START,
    DELAY_READ_END,
    DELAY_READ_ON_RISE,
    DELAY_WRITE_START,
    DELAY_WRITE_END,
    DELAY_WRITE_ON_RISE,
    DELAY_IO_START,
    DELAY_IO_END,
    DELAY_REFRESH_START,
    DELAY_REFRESH_END,
    DELAY_HALT,
    DELAY_HOLD,
    DELAY_FLOAT,
    DELAY_COUNT,
} DelayName;

static const char *const delay_names[DELAY_COUNT] = {
    "address",  "data",         "memory",        "m1",          "read-start",
    "read-end", "read-on-rise", "write-start",   "write-end",   "write-on-rise",
    "io-start", "io-end",       "refresh-start", "refresh-end", "halt",
    "hold",     "float"};

typedef struct {
    Device device;
    State state;
    uint32_t tail;      // states to come before the next cycle
    uint32_t own_waits; // that the chip adds itself, still to come
    Z80Cycle cycle;
    bool is_running;     // a program, which may have halted
    bool is_obeying;     // the cycle is an order's
    bool has_next_cycle; // of the same instruction
    bool is_wait_asked, is_hold_asked, is_interrupt_asked, is_nmi_asked, has_nmi_fallen;
    bool is_driving_data;
    Processor processor;

    const Signal *clock, *nmi;
    Port *address, *data_out;
    Line m1, memory, io, read, write, refresh, halted, holding, polling, taking;
    Time delays[DELAY_COUNT];
    Time handover; // from the rise of the clock to the first output of a cycle
    Sampled reset, wait, hold, interrupt, data_in;
    Z80Core core;
} Z80;

static void set(Sim *sim, Z80 *cpu, Line *line, bool is_active, DelayName delay)
{
    line_set(sim, line, is_active, cpu->delays[delay]);
}

static bool is_m1(const Z80 *cpu)
{
    return cpu->cycle.kind <= Z80_FETCH;
}

static bool is_writing(const Z80 *cpu)
{
    return cpu->cycle.kind == Z80_WRITE || cpu->cycle.kind == Z80_OUT;
}

// An order that comes before an opcode does leaves the instruction unbegun.
static bool is_overtaken(const Z80 *cpu)
{
    return cpu->processor.has_order && !cpu->is_obeying && !cpu->has_next_cycle &&
           cpu->core.cause <= CAUSE_HALT;
}

static bool needs_data(const Z80 *cpu)
{
    return !is_writing(cpu) && (cpu->is_obeying || !(cpu->core.ignores_data || is_overtaken(cpu)));
}

// Just after one clock edge, so that only the next is checked.
static void announce_taking(Sim *sim, Z80 *cpu)
{
    line_set(sim, &cpu->taking, needs_data(cpu), TIME_NS);
}

static void float_data(Sim *sim, Z80 *cpu)
{
    cpu->is_driving_data = false;
    port_drive(sim, cpu->data_out, WORD_FLOATING, cpu->delays[DELAY_FLOAT]);
}

static void drive_strobes(Sim *sim, Z80 *cpu, Word word, DelayName delay)
{
    Line *strobes[] = {&cpu->memory, &cpu->io, &cpu->read, &cpu->write};
    for (size_t i = 0; i < COUNT_OF(strobes); i++) {
        strobes[i]->is_active = false;
        port_drive(sim, strobes[i]->port, word, cpu->delays[delay]);
    }
}

// An order that is cut short stays in force, and is begun again.
static void reset(Sim *sim, Z80 *cpu)
{
    z80_reset(&cpu->core);
    cpu->state = STATE_FREE;
    cpu->is_obeying = cpu->has_next_cycle = cpu->processor.is_halted = false;
    cpu->is_hold_asked = cpu->is_interrupt_asked = cpu->is_nmi_asked = cpu->has_nmi_fallen = false;
    port_drive(sim, cpu->address, WORD_FLOATING, cpu->delays[DELAY_FLOAT]);
    float_data(sim, cpu);
    drive_strobes(sim, cpu, word_number(0), DELAY_FLOAT);
    Line *lines[] = {&cpu->m1,      &cpu->refresh, &cpu->halted,
                     &cpu->holding, &cpu->polling, &cpu->taking};
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        line_drive(sim, lines[i], false, cpu->delays[DELAY_FLOAT]);
}

static void finish_order(Sim *sim, Z80 *cpu)
{
    cpu->is_obeying = cpu->processor.has_order = false;
    sim_stop(sim);
}

static void begin_cycle(Sim *sim, Z80 *cpu, Z80Cycle cycle)
{
    cpu->state = STATE_T1;
    cpu->cycle = cycle;
    cpu->own_waits = cycle.kind == Z80_ACKNOWLEDGE ? 2 : cycle.kind >= Z80_IN;
    Time late = sim->now - cpu->clock->changed;
    port_drive(sim, cpu->address, word_number(cycle.address), cpu->delays[DELAY_ADDRESS] - late);
    line_set(sim, &cpu->m1, is_m1(cpu), cpu->delays[DELAY_M1] - late);
}

static void begin_instruction(Sim *sim, Z80 *cpu)
{
    if (z80_begin(&cpu->core, cpu->is_interrupt_asked, cpu->is_nmi_asked) == CAUSE_NMI)
        cpu->is_nmi_asked = cpu->has_nmi_fallen = false;
    cpu->processor.is_halted = cpu->core.is_halted;
    begin_cycle(sim, cpu, cpu->core.cycle);
}

static void take_order(Sim *sim, Z80 *cpu)
{
    static const Z80CycleKind kinds[] = {[ORDER_FETCH] = Z80_FETCH,
                                         [ORDER_READ] = Z80_READ,
                                         [ORDER_WRITE] = Z80_WRITE,
                                         [ORDER_IN] = Z80_IN,
                                         [ORDER_OUT] = Z80_OUT};
    Order order = cpu->processor.order;
    cpu->core.is_halted = cpu->processor.is_halted = false;
    cpu->is_running = order.kind == ORDER_START;
    cpu->is_obeying = true;
    if (order.kind < ORDER_IDLE) {
        begin_cycle(sim, cpu, (Z80Cycle){kinds[order.kind], order_address(order), order.data});
    } else if (order.kind == ORDER_IDLE && order.address) {
        cpu->state = STATE_TAIL;
        cpu->tail = order.address - 1;
    } else {
        finish_order(sim, cpu);
    }
    if (cpu->is_running) {
        z80ex_set_reg(cpu->core.context, regPC, order_address(order));
        begin_instruction(sim, cpu);
    }
}

static void begin_hold(Sim *sim, Z80 *cpu)
{
    set(sim, cpu, &cpu->holding, true, DELAY_HOLD);
    port_drive(sim, cpu->address, WORD_FLOATING, cpu->delays[DELAY_FLOAT]);
    drive_strobes(sim, cpu, WORD_FLOATING, DELAY_FLOAT);
}

static void find_work(Sim *sim, Z80 *cpu)
{
    if (cpu->holding.is_active)
        return;
    if (cpu->has_next_cycle)
        begin_cycle(sim, cpu, cpu->core.cycle);
    else if (cpu->processor.has_order)
        take_order(sim, cpu);
    else if (cpu->is_running)
        begin_instruction(sim, cpu);
}

static Bits take_data(Sim *sim, Z80 *cpu)
{
    Bits data = inputs_before(sim, &cpu->data_in.inputs);
    if (data.unknown && cpu->cycle.kind == Z80_IN)
        warn_of_byte(sim, &cpu->data_in, data, "input from port", cpu->cycle.address & 0xFFU);
    else if (data.unknown)
        warn_of_byte(sim, &cpu->data_in, data, is_m1(cpu) ? "the opcode at" : "the byte at",
                     cpu->cycle.address);
    return data;
}

static void end_transfer(Sim *sim, Z80 *cpu)
{
    Bits data = needs_data(cpu) ? take_data(sim, cpu) : (Bits){0};
    line_set(sim, &cpu->taking, false, 0);
    if (cpu->is_obeying || is_overtaken(cpu)) {
        cpu->tail = 0;
        cpu->processor.data = data;
        if (is_m1(cpu))
            z80_count_refresh(&cpu->core);
    } else {
        cpu->has_next_cycle = z80_advance(&cpu->core, byte_of(data));
        cpu->tail = cpu->core.tail;
    }
}

static void begin_refresh(Sim *sim, Z80 *cpu)
{
    port_drive(sim, cpu->address, word_number(z80_refresh_address(&cpu->core)),
               cpu->delays[DELAY_ADDRESS]);
    set(sim, cpu, &cpu->m1, false, DELAY_M1);
    set(sim, cpu, &cpu->memory, false, DELAY_MEMORY);
    set(sim, cpu, &cpu->read, false, DELAY_READ_ON_RISE);
    set(sim, cpu, &cpu->io, false, DELAY_IO_END);
    set(sim, cpu, &cpu->refresh, true, DELAY_REFRESH_START);
    end_transfer(sim, cpu);
}

static void leave_t2_or_tw(Sim *sim, Z80 *cpu)
{
    cpu->state = cpu->own_waits || cpu->is_wait_asked ? STATE_TW : STATE_T3;
    if (cpu->own_waits)
        cpu->own_waits--;
    else if (cpu->is_wait_asked)
        cpu->processor.wait_states += !cpu->processor.is_halted;
    else if (is_m1(cpu))
        begin_refresh(sim, cpu);
    else
        announce_taking(sim, cpu);
}

static void leave_t1(Sim *sim, Z80 *cpu)
{
    cpu->state = STATE_T2;
    if (cpu->cycle.kind < Z80_IN)
        return;
    set(sim, cpu, &cpu->io, true, DELAY_IO_START);
    set(sim, cpu, &cpu->read, !is_writing(cpu), DELAY_READ_ON_RISE);
    set(sim, cpu, &cpu->write, is_writing(cpu), DELAY_WRITE_ON_RISE);
}

static void leave_cycle(Sim *sim, Z80 *cpu)
{
    set(sim, cpu, &cpu->refresh, false, DELAY_REFRESH_END);
    if (cpu->is_driving_data)
        float_data(sim, cpu);
    if (cpu->state != STATE_FREE)
        return;
    if (cpu->is_hold_asked && !cpu->holding.is_active)
        begin_hold(sim, cpu);
    if (cpu->is_obeying)
        device_wake(sim, &cpu->device, MAX(cpu->handover - TIME_NS, 0));
    else
        find_work(sim, cpu);
}

static void clock_rises(Sim *sim, Z80 *cpu)
{
    if (sample_control(sim, &cpu->reset)) {
        reset(sim, cpu);
        return;
    }
    if (cpu->state == STATE_T1) {
        leave_t1(sim, cpu);
    } else if (cpu->state == STATE_T2 || cpu->state == STATE_TW) {
        leave_t2_or_tw(sim, cpu);
    } else if (cpu->state == STATE_T3) {
        cpu->state = STATE_T4;
    } else {
        leave_cycle(sim, cpu);
    }
    line_set(sim, &cpu->polling,
             (cpu->state == STATE_T2 || cpu->state == STATE_TW) && !cpu->own_waits, 0);
    // What counts is the sample of a cycle's last state.
    if (cpu->state == STATE_FREE || cpu->state >= STATE_T3) {
        cpu->is_hold_asked = sample_control(sim, &cpu->hold);
        cpu->is_interrupt_asked = sample_control(sim, &cpu->interrupt);
        cpu->is_nmi_asked = cpu->has_nmi_fallen;
    }
}

static void begin_transfer(Sim *sim, Z80 *cpu)
{
    Z80CycleKind kind = cpu->cycle.kind;
    set(sim, cpu, &cpu->memory, kind >= Z80_FETCH && kind <= Z80_WRITE, DELAY_MEMORY);
    set(sim, cpu, &cpu->read, kind == Z80_FETCH || kind == Z80_READ, DELAY_READ_START);
    set(sim, cpu, &cpu->halted, cpu->core.is_halted, DELAY_HALT);
    cpu->is_driving_data = is_writing(cpu);
    if (cpu->is_driving_data)
        port_drive(sim, cpu->data_out, word_number(cpu->cycle.data), cpu->delays[DELAY_DATA]);
}

static void poll_wait(Sim *sim, Z80 *cpu)
{
    if (cpu->cycle.kind == Z80_WRITE)
        set(sim, cpu, &cpu->write, true, DELAY_WRITE_START);
    if (cpu->cycle.kind == Z80_ACKNOWLEDGE && cpu->state == STATE_TW)
        set(sim, cpu, &cpu->io, true, DELAY_IO_END);
    cpu->is_wait_asked = !cpu->own_waits && sample_control(sim, &cpu->wait);
    if (is_m1(cpu) && !cpu->own_waits && !cpu->is_wait_asked)
        announce_taking(sim, cpu);
}

static void end_strobes(Sim *sim, Z80 *cpu)
{
    set(sim, cpu, &cpu->memory, false, DELAY_MEMORY);
    set(sim, cpu, &cpu->io, false, DELAY_IO_END);
    set(sim, cpu, &cpu->read, false, DELAY_READ_END);
    set(sim, cpu, &cpu->write, false, DELAY_WRITE_END);
}

// In the middle of a state after which the bus is free.
static void end_state(Sim *sim, Z80 *cpu)
{
    if (cpu->tail) {
        cpu->tail--;
        cpu->state = STATE_TAIL;
        return;
    }
    cpu->state = STATE_FREE;
    set(sim, cpu, &cpu->halted, cpu->core.is_halted, DELAY_HALT);
    if (cpu->core.is_halted && !cpu->processor.is_halted) {
        cpu->processor.is_halted = true;
        sim_stop(sim);
    }
}

static void clock_falls(Sim *sim, Z80 *cpu)
{
    cpu->processor.states += cpu->state != STATE_FREE && !cpu->processor.is_halted;
    if (cpu->state == STATE_T1) {
        begin_transfer(sim, cpu);
    } else if (cpu->state == STATE_T2 || cpu->state == STATE_TW) {
        poll_wait(sim, cpu);
    } else if (cpu->state == STATE_T3 && is_m1(cpu)) {
        set(sim, cpu, &cpu->memory, true, DELAY_MEMORY);
    } else if (cpu->state != STATE_FREE) {
        if (cpu->state == STATE_T3)
            end_transfer(sim, cpu);
        end_strobes(sim, cpu);
        end_state(sim, cpu);
    } else if (cpu->holding.is_active && !cpu->is_hold_asked) {
        set(sim, cpu, &cpu->holding, false, DELAY_HOLD);
        drive_strobes(sim, cpu, word_number(0), DELAY_HOLD);
    }
}

// An order ends just before the next cycle would show, as the 8080's does.
static void hand_over(Sim *sim, Z80 *cpu)
{
    if (cpu->state != STATE_FREE)
        return;
    if (cpu->is_obeying) {
        finish_order(sim, cpu);
        device_wake(sim, &cpu->device, TIME_NS);
    } else if (sim->now == cpu->clock->changed + cpu->handover && cpu->clock->value == LEVEL_1) {
        find_work(sim, cpu);
    }
}

static void react(Sim *sim, Device *device, uint32_t changed)
{
    Z80 *cpu = (Z80 *)device;
    if (sim->is_settling) {
        cpu->is_running = !cpu->processor.is_scripted;
        reset(sim, cpu);
        return;
    }
    if (changed & CLOCK && cpu->clock->value == LEVEL_1)
        clock_rises(sim, cpu);
    if (changed & CLOCK && cpu->clock->value == LEVEL_0)
        clock_falls(sim, cpu);
    if (changed & WOKEN)
        hand_over(sim, cpu);
    cpu->has_nmi_fallen |= changed & NMI && cpu->nmi->value == LEVEL_0;
}

static void connect_pins(const Site *site, Z80 *cpu)
{
    Device *device = &cpu->device;
    cpu->clock = clock_pin(site, device, "clock", LISTEN_ANY, CLOCK);
    cpu->nmi = clock_pin(site, device, "nmi", LISTEN_FALL, NMI);
    cpu->reset = sampled_control(site, "reset");
    cpu->wait = sampled_control(site, "wait");
    cpu->hold = sampled_control(site, "hold");
    cpu->interrupt = sampled_control(site, "interrupt");
    cpu->data_in = sampled_byte(site, "data");
    cpu->data_out = site_bus_port(site, device, "data");
    cpu->address = site_bus_port(site, device, "address");
    cpu->m1 = line_new(site, device, "m1");
    cpu->memory = line_new(site, device, "memory");
    cpu->io = line_new(site, device, "io");
    cpu->read = line_new(site, device, "read");
    cpu->write = line_new(site, device, "write");
    cpu->refresh = line_new(site, device, "refresh");
    cpu->halted = line_new(site, device, "halted");
    cpu->holding = line_new(site, device, "holding");
    cpu->polling = line_new(site, device, "polling");
    cpu->taking = line_new(site, device, "taking");
}

const char *processor_missing_library(const Circuit *circuit)
{
    (void)circuit;
    return NULL;
}

void z80_build(const Site *site)
{
    Z80 *cpu = NEW(site->sim->arena, Z80);
    cpu->device.react = react;
    site_add_device(site, &cpu->device);
    connect_pins(site, cpu);
    for (size_t i = 0; i < DELAY_COUNT; i++)
        cpu->delays[i] = site_timing(site, delay_names[i]);
    cpu->handover = MIN(cpu->delays[DELAY_ADDRESS], cpu->delays[DELAY_M1]);
    z80_init(&cpu->core, site->sim->arena);
    cpu->processor.chip = site->chip;
    cpu->processor.can_run_programs = true;
    VEC_PUSH(site->sim->arena, site->sim->processors, &cpu->processor);
}
