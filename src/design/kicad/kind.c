#include "design/kicad/kind.h"

#include <fnmatch.h>
#include <glib.h>
#include <string.h>

typedef enum { SIGN_SYMBOL, SIGN_FOOTPRINT, SIGN_REFERENCE, SIGN_COUNT } Sign;

typedef struct {
    Kind kind;
    const char *patterns[SIGN_COUNT]; // lists of shell patterns, in lower case
} Signs;

// The first row that fits wins.
// clang-format off
static const Signs signs[] = {
    {KIND_INLINE_PACK, {"r_pack*sip*", "", ""}},
    {KIND_DUAL_PACK, {"r_pack*", "r_array_con* r_cat16*", ""}},
    {KIND_BUSSED_PACK, {"r_network[0-9][0-9] r_network[0-9][0-9][-_]* rr[0-9] rr[0-9][0-9]", "r_array_sip* resistor_array_sip*", "rn rr"}},
    {KIND_POTENTIOMETER, {"pot pot[-_]* r_pot* r_trim* r_variable* rvar potentiometer* trimpot*", "potentiometer* trimmer*", "rv vr pot"}},
    {KIND_RESISTOR, {"r r-* r_small* r_us* r_shunt* res resistor*", "r_axial* r_[0-9]* resistor_*", "r"}},
    {KIND_CAPACITOR, {"c c-* c_* cp cp1 cp[-_]* cp1[-_]* cap capacitor* capapol", "c_* cp_* capacitor_*", "c"}},
    {KIND_LOAD, {"*7seg* *7-seg* led_bar* hdsp-* kcs[ac]* s[ac][0-9][0-9]-* buzzer* speaker* lamp* mounting* "
                 "fiducial* logo* heatsink* battery* l78* lm78* mc78* 78[0-9][0-9]* 78[lm][0-9][0-9]* *1117* lm317* "
                 "d_tvs* varistor*", "*7seg* hdsp-* buzzer* mountinghole* fiducial* *logo* battery*", "h mh fid logo bz bt ls bar"}},
    {KIND_LED, {"led led[-_]*", "led[-_]*", "led"}},
    {KIND_DIODE, {"d d-* d_* diode* zener* 1n[0-9][0-9][0-9]* bat[0-9][0-9]* ll4148*", "d_* diode_*", "d cr"}},
    {KIND_LINK, {"l l-* l_small* l_core* l_ferrite* inductor* ferrite* fuse* polyfuse* net-tie* nettie*",
                 "l_* fuse* nettie*", "l f fb nt"}},
    {KIND_DIP_SWITCH, {"sw_dip* dips_* dipsw*", "sw_dip*", ""}},
    {KIND_SWITCH, {"sw_* switch* spst* spdt* dpst* dpdt*", "sw_* *button*", "sw s"}},
    {KIND_JUMPER, {"jumper* solderjumper* gs[23]", "solderjumper*", "jp sj jmp"}},
    {KIND_OSCILLATOR, {"osc osc[-_]* *oscillator* cxo_* aco-* tcxo* xo[0-9]*", "oscillator*", "osc"}},
    {KIND_CONNECTOR, {"conn* screw_terminal* barrel_jack* usb_* d[abe][0-9]* testpoint* test_1p tst *header* bus_* "
                      "din* rj[0-9]* audiojack* jack*",
                      "pinheader* pin_header* pinsocket* socket_strip* idc* dsub* usb_* barreljack* terminalblock* "
                      "testpoint* jst_* molex_* din41612* bus_* *edge*", "j p cn con conn tp"}},
};
// clang-format on

static bool matches_any(const char *patterns, const char *text, size_t length)
{
    g_autofree char *lower = g_ascii_strdown(text, (gssize)length);
    g_auto(GStrv) list = g_strsplit(patterns, " ", -1);
    for (char **pattern = list; *pattern; pattern++) {
        if (fnmatch(*pattern, lower, 0) == 0)
            return true;
    }
    return false;
}

static Kind kind_by(Sign sign, const char *text)
{
    // Of a reference, only the letters count.
    size_t length = sign == SIGN_REFERENCE ? strcspn(text, "0123456789_?~") : strlen(text);
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (matches_any(signs[i].patterns[sign], text, length))
            return signs[i].kind;
    }
    return KIND_CHIP;
}

// A layout has no symbols, but a value that nobody changed is the symbol's name.
static Kind by_layout(const Component *component)
{
    Kind kind = kind_by(SIGN_FOOTPRINT, component->footprint),
         named = kind_by(SIGN_SYMBOL, component->value);
    if (kind == KIND_BUSSED_PACK && named == KIND_INLINE_PACK)
        return named;
    if (kind != KIND_CONNECTOR)
        return kind;
    // A pin header also takes a jumper, or the wires to a part on the panel.
    Kind lettered = kind_by(SIGN_REFERENCE, component->reference);
    if (named == KIND_JUMPER)
        return named;
    return lettered == KIND_CHIP || lettered == KIND_LOAD ? kind : lettered;
}

Kind kind_by_drawing(const Component *component)
{
    if (!*component->symbol)
        return by_layout(component);
    // A bus connector's own symbol may be named after its processor: Z80_BUS.
    Kind kind = kind_by(SIGN_SYMBOL, component->symbol);
    bool is_connector = kind_by(SIGN_FOOTPRINT, component->footprint) == KIND_CONNECTOR &&
                        kind_by(SIGN_REFERENCE, component->reference) == KIND_CONNECTOR;
    return kind == KIND_CHIP && is_connector ? KIND_CONNECTOR : kind;
}

Kind kind_by_any_sign(const Component *component)
{
    Kind kind = by_layout(component);
    if (kind == KIND_CHIP)
        kind = kind_by(SIGN_SYMBOL, component->value);
    if (kind == KIND_CHIP)
        kind = kind_by(SIGN_REFERENCE, component->reference);
    // A crystal's value is a frequency too, but it needs no supply.
    bool is_crystal =
        matches_any("*crystal* *resonator* *xtal*", component->footprint,
                    strlen(component->footprint)) ||
        matches_any("*crystal* *resonator* *xtal*", component->symbol, strlen(component->symbol));
    if (kind == KIND_CHIP && !is_crystal && component->pads.count > 2 &&
        matches_any("*[0-9]*[km]hz*", component->value, strlen(component->value)))
        return KIND_OSCILLATOR;
    bool lies_across = strstr(component->footprint, "DIP") || strstr(component->footprint, "SO");
    if (kind == KIND_SWITCH && lies_across)
        return KIND_DIP_SWITCH;
    return kind == KIND_BUSSED_PACK && lies_across ? KIND_DUAL_PACK : kind;
}
