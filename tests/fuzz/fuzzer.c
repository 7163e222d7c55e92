// libFuzzer's way in. scripts/fuzz builds it, and names the parser and a folder in the environment.
#include "fuzz/harness.h"

#include <glib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Arena *arena = arena_new();
    FuzzInput input = {diags_new(arena), g_getenv("FUZZ_FOLDER"), g_getenv("FUZZ_PARSER"),
                       size ? (const char *)data : "", size};
    diag_try(input.diags, fuzz_feed, &input);
    arena_free(arena);
    return 0;
}
