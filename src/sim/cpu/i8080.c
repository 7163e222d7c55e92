// The 8080 at its pins. A state runs from one rise of phase 1 to the next. /WR, WAIT and HLDA
// follow that edge and the other outputs the rise of phase 2; READY and INT are sampled as phase 2
// falls. Not modelled: what the real chip leaves on the address bus in T4 and T5, but for a MOV
// with M.
#include "sim/cpu/i8080_core.h"
#include "sim/cpu/pins.h"
#include "sim/processor.h"

enum { PHASE1 = 1, PHASE2 = 2 };

typedef enum {
    STATE_FREE, // no cycle has begun; it becomes T1 if one begins as phase 2 rises
    STATE_T1,
    STATE_T2,
    STATE_TW,
    STATE_T3,
    STATE_TAIL, // T4, T5, and the states of DAD or of an order to idle
} State;

typedef struct {
    Device device;
    State state;
    uint32_t tail; // states to come before the next cycle
    I8080Cycle cycle;
    bool is_running;     // a program, which may have halted
    bool is_obeying;     // the cycle is an order's
    bool has_next_cycle; // of the same instruction
    bool is_ready, is_hold_asked, is_interrupt_asked;
    bool is_floating, shows_next_address;
    I8080Core core;
    Processor processor;

    const Signal *phase1, *phase2;
    Port *address, *data_out;
    Line sync, read, write, waiting, holding, interruptible, polling, taking;
    Time address_delay, data_delay, control_delay, read_delay, enable_delay, float_delay;
    Time handover; // from the rise of phase 2 to the first output of a cycle
    Sampled reset, ready, hold, interrupt, data_in;
} I8080;

static bool is_writing(const I8080 *cpu)
{
    return !(cpu->cycle.status & STATUS_NOT_WRITING);
}

static bool is_halting(const I8080 *cpu)
{
    return cpu->cycle.status == STATUS_HALT;
}

static void float_buses(Sim *sim, I8080 *cpu)
{
    if (cpu->is_floating)
        return;
    cpu->is_floating = true;
    port_drive(sim, cpu->address, WORD_FLOATING, cpu->float_delay);
    port_drive(sim, cpu->data_out, WORD_FLOATING, cpu->float_delay);
}

// An order that is cut short stays in force, and is begun again.
static void reset(Sim *sim, I8080 *cpu)
{
    i8080_reset(&cpu->core);
    cpu->state = STATE_FREE;
    cpu->tail = 0;
    cpu->is_obeying = cpu->has_next_cycle = cpu->shows_next_address = false;
    cpu->is_hold_asked = cpu->is_interrupt_asked = cpu->processor.is_halted = false;
    float_buses(sim, cpu);
    Line *lines[] = {&cpu->sync,    &cpu->read,          &cpu->write,   &cpu->waiting,
                     &cpu->holding, &cpu->interruptible, &cpu->polling, &cpu->taking};
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        line_set(sim, lines[i], false, cpu->control_delay);
}

static void finish_order(Sim *sim, I8080 *cpu)
{
    cpu->is_obeying = cpu->processor.has_order = false;
    sim_stop(sim);
}

static void begin_cycle(Sim *sim, I8080 *cpu, I8080Cycle cycle)
{
    cpu->state = STATE_T1;
    cpu->cycle = cycle;
    cpu->is_floating = false;
    Time late = sim->now - cpu->phase2->changed;
    port_drive(sim, cpu->address, word_number(cycle.address), cpu->address_delay - late);
    port_drive(sim, cpu->data_out, word_number(cycle.status), cpu->data_delay - late);
    line_drive(sim, &cpu->sync, true, cpu->control_delay - late);
}

static void begin_instruction(Sim *sim, I8080 *cpu)
{
    i8080_begin(&cpu->core, cpu->is_interrupt_asked && i8080_takes_interrupts(&cpu->core));
    cpu->processor.is_halted = false;
    begin_cycle(sim, cpu, cpu->core.cycle);
}

static void take_order(Sim *sim, I8080 *cpu)
{
    static const uint8_t statuses[] = {[ORDER_FETCH] = STATUS_FETCH,
                                       [ORDER_READ] = STATUS_READ,
                                       [ORDER_WRITE] = STATUS_WRITE,
                                       [ORDER_IN] = STATUS_IN,
                                       [ORDER_OUT] = STATUS_OUT};
    Order order = cpu->processor.order;
    cpu->core.is_halted = cpu->processor.is_halted = false;
    cpu->is_running = order.kind == ORDER_START && cpu->processor.can_run_programs;
    cpu->is_obeying = true;
    line_set(sim, &cpu->waiting, false, cpu->control_delay);
    if (order.kind < ORDER_IDLE) {
        begin_cycle(sim, cpu, (I8080Cycle){statuses[order.kind], order.data, order_address(order)});
    } else if (order.kind == ORDER_IDLE && order.address) {
        cpu->state = STATE_TAIL;
        cpu->tail = order.address - 1;
    } else {
        finish_order(sim, cpu);
    }
    if (cpu->is_running) {
        cpu->core.pc = order_address(order);
        begin_instruction(sim, cpu);
    }
}

static bool can_begin_instruction(const I8080 *cpu)
{
    return cpu->is_running && (!cpu->core.is_halted || cpu->is_interrupt_asked);
}

static void find_work(Sim *sim, I8080 *cpu)
{
    if (cpu->has_next_cycle)
        begin_cycle(sim, cpu, cpu->core.cycle);
    else if (cpu->processor.has_order)
        take_order(sim, cpu);
    else if (can_begin_instruction(cpu))
        begin_instruction(sim, cpu);
}

static void begin_transfer(Sim *sim, I8080 *cpu)
{
    line_drive(sim, &cpu->sync, false, cpu->control_delay);
    if (is_writing(cpu))
        port_drive(sim, cpu->data_out, word_number(cpu->cycle.data), cpu->data_delay);
    else
        port_drive(sim, cpu->data_out, WORD_FLOATING, cpu->read_delay);
    if (is_halting(cpu))
        return;
    line_drive(sim, &cpu->polling, true, cpu->control_delay);
    line_set(sim, &cpu->read, !is_writing(cpu), cpu->read_delay);
}

static Bits take_data(Sim *sim, I8080 *cpu)
{
    Bits data = inputs_before(sim, &cpu->data_in.inputs);
    if (data.unknown) {
        uint8_t status = cpu->cycle.status;
        const char *what = status == STATUS_IN  ? "input from port"
                           : status & STATUS_M1 ? "the opcode at"
                                                : "the byte at";
        warn_of_byte(sim, &cpu->data_in, data, what,
                     cpu->cycle.address & (status == STATUS_IN ? 0xFF : 0xFFFF));
    }
    return data;
}

static void end_transfer(Sim *sim, I8080 *cpu)
{
    bool is_fetch = cpu->cycle.status == STATUS_FETCH, was_reading = cpu->read.is_active;
    line_set(sim, &cpu->read, false, cpu->read_delay);
    line_set(sim, &cpu->taking, false, cpu->read_delay);
    if (cpu->is_obeying) {
        cpu->tail = is_fetch;
        if (was_reading)
            cpu->processor.data = take_data(sim, cpu);
    } else if (is_fetch && cpu->processor.has_order) {
        // The order came before the opcode did, so the instruction is not begun.
        cpu->tail = 1;
    } else {
        cpu->has_next_cycle =
            i8080_advance(&cpu->core, was_reading ? byte_of(take_data(sim, cpu)) : 0);
        cpu->tail = cpu->core.tail;
        cpu->shows_next_address = is_fetch && i8080_moves_memory(&cpu->core);
    }
    if (is_halting(cpu))
        float_buses(sim, cpu);
}

static void phase2_rises(Sim *sim, I8080 *cpu)
{
    if (sample_control(sim, &cpu->reset)) {
        reset(sim, cpu);
        return;
    }
    bool is_held = cpu->holding.is_active;
    if (cpu->state == STATE_FREE && cpu->is_obeying)
        device_wake(sim, &cpu->device, MAX(cpu->handover - TIME_NS, 0));
    else if (cpu->state == STATE_FREE && !is_held)
        find_work(sim, cpu);
    else if (cpu->state == STATE_T2)
        begin_transfer(sim, cpu);
    else if (cpu->state == STATE_T3)
        end_transfer(sim, cpu);

    if (cpu->state == STATE_TAIL && cpu->shows_next_address) {
        cpu->shows_next_address = false;
        if (!cpu->is_floating)
            port_drive(sim, cpu->address, word_number(cpu->core.cycle.address), cpu->address_delay);
    }
    if (cpu->state != STATE_T3)
        line_set(sim, &cpu->interruptible, cpu->core.is_interruptible, cpu->enable_delay);
    if (is_held)
        float_buses(sim, cpu);
    if (is_held || cpu->state == STATE_FREE || cpu->polling.is_active ||
        (cpu->state == STATE_TAIL && cpu->is_obeying))
        cpu->is_hold_asked = sample_control(sim, &cpu->hold);
}

static void phase2_falls(Sim *sim, I8080 *cpu)
{
    if (cpu->polling.is_active)
        cpu->is_ready = sample_control(sim, &cpu->ready);
    cpu->is_interrupt_asked = cpu->core.is_interruptible && sample_control(sim, &cpu->interrupt);
}

static void leave_t2_or_tw(Sim *sim, I8080 *cpu)
{
    bool goes_on = cpu->is_ready || is_halting(cpu);
    cpu->state = goes_on ? STATE_T3 : STATE_TW;
    line_set(sim, &cpu->write, is_writing(cpu), cpu->control_delay);
    line_set(sim, &cpu->waiting, !goes_on || is_halting(cpu), cpu->control_delay);
    if (!goes_on) {
        cpu->processor.wait_states++;
        return;
    }
    line_set(sim, &cpu->polling, false, 0);
    if (cpu->read.is_active) {
        line_drive(sim, &cpu->taking, true, 0);
        line_set(sim, &cpu->holding, cpu->is_hold_asked, cpu->control_delay);
    }
}

static void leave_t3_or_tail(Sim *sim, I8080 *cpu)
{
    line_set(sim, &cpu->write, false, cpu->control_delay);
    if (cpu->tail) {
        cpu->tail--;
        cpu->state = STATE_TAIL;
        return;
    }
    cpu->state = STATE_FREE;
    if (cpu->core.is_halted) {
        cpu->processor.is_halted = true;
        sim_stop(sim);
    }
}

static void phase1_rises(Sim *sim, I8080 *cpu)
{
    cpu->processor.states += cpu->state != STATE_FREE;
    if (cpu->state == STATE_T1) {
        cpu->state = STATE_T2;
    } else if (cpu->state == STATE_T2 || cpu->state == STATE_TW) {
        leave_t2_or_tw(sim, cpu);
    } else {
        if (cpu->state != STATE_FREE)
            leave_t3_or_tail(sim, cpu);
        line_set(sim, &cpu->holding, cpu->is_hold_asked, cpu->control_delay);
        if (cpu->waiting.is_active && !cpu->is_hold_asked && can_begin_instruction(cpu))
            line_drive(sim, &cpu->waiting, false, cpu->control_delay);
    }
}

// An order ends just before the next cycle would show, so that its own is over on the bus when the
// script goes on, and the next order still loses no state.
static void hand_over(Sim *sim, I8080 *cpu)
{
    Time due = cpu->phase2->changed + cpu->handover;
    if (cpu->state != STATE_FREE)
        return;
    if (cpu->is_obeying) {
        finish_order(sim, cpu);
        device_wake(sim, &cpu->device, TIME_NS);
    } else if (sim->now == due && cpu->phase2->value == LEVEL_1 && !cpu->holding.is_active) {
        find_work(sim, cpu);
    }
}

static void power_up(Sim *sim, I8080 *cpu)
{
    cpu->is_running = cpu->processor.can_run_programs && !cpu->processor.is_scripted;
    cpu->is_floating = false;
    Line *lines[] = {&cpu->sync,    &cpu->read,          &cpu->write,   &cpu->waiting,
                     &cpu->holding, &cpu->interruptible, &cpu->polling, &cpu->taking};
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        line_drive(sim, lines[i], false, 0);
    reset(sim, cpu);
}

static void react(Sim *sim, Device *device, uint32_t changed)
{
    I8080 *cpu = (I8080 *)device;
    if (sim->is_settling) {
        power_up(sim, cpu);
        return;
    }
    if (changed & PHASE2 && cpu->phase2->value == LEVEL_0)
        phase2_falls(sim, cpu);
    if (changed & PHASE1 && cpu->phase1->value == LEVEL_1)
        phase1_rises(sim, cpu);
    if (changed & PHASE2 && cpu->phase2->value == LEVEL_1)
        phase2_rises(sim, cpu);
    if (changed & WOKEN)
        hand_over(sim, cpu);
}

static void connect_pins(const Site *site, I8080 *cpu)
{
    Device *device = &cpu->device;
    cpu->phase1 = clock_pin(site, device, "phase1", LISTEN_RISE, PHASE1);
    cpu->phase2 = clock_pin(site, device, "phase2", LISTEN_ANY, PHASE2);
    cpu->reset = sampled_control(site, "reset");
    cpu->ready = sampled_control(site, "ready");
    cpu->hold = sampled_control(site, "hold");
    cpu->interrupt = sampled_control(site, "interrupt");
    cpu->data_in = sampled_byte(site, "data");
    cpu->data_out = site_bus_port(site, device, "data");
    cpu->address = site_bus_port(site, device, "address");
    cpu->sync = line_new(site, device, "sync");
    cpu->read = line_new(site, device, "read");
    cpu->write = line_new(site, device, "write");
    cpu->waiting = line_new(site, device, "waiting");
    cpu->holding = line_new(site, device, "holding");
    cpu->interruptible = line_new(site, device, "interruptible");
    cpu->polling = line_new(site, device, "polling");
    cpu->taking = line_new(site, device, "taking");
}

void i8080_build(const Site *site)
{
    I8080 *cpu = NEW(site->sim->arena, I8080);
    cpu->device.react = react;
    site_add_device(site, &cpu->device);
    connect_pins(site, cpu);
    cpu->address_delay = site_timing(site, "address");
    cpu->data_delay = site_timing(site, "data");
    cpu->control_delay = site_timing(site, "control");
    cpu->read_delay = site_timing(site, "read");
    cpu->enable_delay = site_timing(site, "interruptible");
    cpu->float_delay = site_timing(site, "float");
    cpu->handover = MIN(cpu->control_delay, MIN(cpu->address_delay, cpu->data_delay));
    cpu->processor.chip = site->chip;
    cpu->processor.can_run_programs = !primitive_says(site->unit->primitive, "program", "no");
    VEC_PUSH(site->sim->arena, site->sim->processors, &cpu->processor);
}
