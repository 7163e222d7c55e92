// Intel HEX images: data, end and extended-address records. Start records are passed over.
#ifndef TTLSIM_LANG_INTEL_HEX_H
#define TTLSIM_LANG_INTEL_HEX_H

#include "util/diag.h"

typedef struct {
    uint32_t address, length;
    const uint8_t *bytes;
    Place place;
} Segment;

typedef VEC(Segment) Image;

Image intel_hex_parse(Diags *diags, const Source *source);

#endif
