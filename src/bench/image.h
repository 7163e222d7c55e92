// The bytes that a stimulus gives a memory, from a file or from the statement itself.
#ifndef TTLSIM_BENCH_IMAGE_H
#define TTLSIM_BENCH_IMAGE_H

#include "bench/condition.h"
#include "lang/intel_hex.h"

// ADDRESS BYTE..., as in a listing.
Image image_read_bytes(Reader *reader);
// "file" [at ADDRESS]
Image image_read_file(BenchState *state, Reader *reader);

#endif
