// Finds the part number inside an ordering code, such as SN74LS109AN or HM62256BLP-7.
#ifndef TTLSIM_DESIGN_PART_NUMBER_H
#define TTLSIM_DESIGN_PART_NUMBER_H

#include "util/vec.h"

#include <stdbool.h>

typedef struct {
    const char *name;
    bool is_substitute; // another family or grade than the code asks for
} PartNumber;

typedef VEC(PartNumber) PartNumbers;

// The names to try, best first.
PartNumbers part_numbers_for(Arena *arena, const char *code);
// What follows the 74 or 54 of a logic number: "LS109AN". NULL for any other part.
const char *part_family_letters(const char *code);
// The file of the shipped library that would hold that name: 74x109.part for 74LS109.
const char *part_file_for(Arena *arena, const char *name);

#endif
