#include "wave/signal_copy.h"

#include <inttypes.h>
#include <string.h>

const char *signal_copy_name(Arena *arena, const char *label, uint32_t row)
{
    return arena_printf(arena, "%" PRIu32 "_%.*s", row + 1, (int)strcspn(label, "["), label);
}

uint32_t signal_declare(VcdWriter *writer, uint32_t width, const char *name)
{
    uint32_t id = vcd_writer_add(writer, width);
    vcd_writer_declare(writer, id, name, width > 1 ? (int)width - 1 : -1, width > 1 ? 0 : -1);
    return id;
}

void signal_write(VcdWriter *writer, uint32_t id, const TraceSignal *signal)
{
    uint8_t levels[TRACE_WIDTH_LIMIT];
    for (uint32_t position = 0; position < signal->width; position++)
        levels[position] = (uint8_t)signal_level(signal, position);
    vcd_writer_bus(writer, id, levels);
}
