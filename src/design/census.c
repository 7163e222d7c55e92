#include "design/census.h"

PinCensus census_of_pins(const Circuit *circuit)
{
    PinCensus census = {0};
    VEC_EACH (chip, circuit->chips) {
        InferredPins inferred = {.chip = *chip};
        for (uint32_t i = 0; i < (*chip)->pins.count; i++) {
            const ChipPin *pin = &(*chip)->pins.at[i];
            if (pin->is_inferred)
                VEC_PUSH(circuit->arena, inferred.pins, (int)i);
            else if (pin->place.at)
                census.stated++;
        }
        census.inferred += inferred.pins.count;
        if (inferred.pins.count)
            VEC_PUSH(circuit->arena, census.chips, inferred);
    }
    return census;
}
