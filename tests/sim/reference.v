// What the random circuits need beyond Verilog's own gates. Their delays are all 10 ps or more.
`timescale 1ps/1ps

package reference;
  function automatic ttl(input pin);
    ttl = pin === 1'bz ? 1'b1 : pin;
  endfunction

  // X if a clock may have risen.
  function automatic rose(input was, input now);
    rose = was === now ? 1'b0 : !was & now;
  endfunction

  function automatic forced(input preset, input clear, input state, input otherwise);
    forced = preset ? (clear ? state : 1'b1) : (clear ? 1'b0 : otherwise);
  endfunction
endpackage

// An inertial output with module path delays, whose pulses Icarus does not filter by itself.
// Each input has six delays. IEEE 1364 (14.3.2) derives those to and from X.
module stage #(parameter N = 1, parameter [192 * N - 1:0] DELAYS = 0)
              (output reg out, input wanted, input [N - 1:0] moved);
  integer latest = 0, arrived = 0, shortest, i;

  function integer least(input integer a, input integer b);
    least = a < b ? a : b;
  endfunction

  function integer most(input integer a, input integer b);
    most = a > b ? a : b;
  endfunction

  function integer path(input [191:0] delays);
    integer t01, t10, tz1, tz0, t1z, t0z;
    begin
      {t01, t10, tz1, tz0, t1z, t0z} = delays;
      case ({out, wanted})
        2'b01: path = t01;
        2'b10: path = t10;
        2'bz1: path = tz1;
        2'bz0: path = tz0;
        2'b1z: path = t1z;
        2'b0z: path = t0z;
        2'b0x: path = least(t01, t0z);
        2'b1x: path = least(t10, t1z);
        2'bzx: path = least(tz1, tz0);
        2'bx1: path = most(t01, tz1);
        2'bx0: path = most(t10, tz0);
        2'bxz: path = most(t1z, t0z);
      endcase
    end
  endfunction

  always @(wanted) begin
    latest = latest + 1;
    shortest = 1 << 30;
    for (i = 0; i < N; i = i + 1)
      if (moved[i]) shortest = least(shortest, path(DELAYS[192 * i +: 192]));
    if (wanted !== out) arrived <= #($time == 1 ? 8 : shortest - 2) latest;
  end

  // The last picosecond puts the change among those of the gates, ahead of any gate's reaction.
  always @(arrived) if (arrived == latest) #1 out = wanted;
endmodule

module line #(parameter DELAY = 10) (output reg out, input in);
  import reference::*;
  reg early;
  wire [1:0] pins = {1'b0, in};
  always begin
    #1 early <= #(DELAY - 2) ttl(in);
    @(pins);
  end
  always @(early) #1 out = early;
endmodule
