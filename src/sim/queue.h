// Events in order of time: a timing wheel for the next half microsecond, and a heap for the rest.
// A slot of the wheel holds events of one exact time; one that finds it taken goes to the heap.
#ifndef TTLSIM_SIM_QUEUE_H
#define TTLSIM_SIM_QUEUE_H

#include "util/level.h"
#include "util/vec.h"

#define INLINE static inline __attribute__((always_inline))
#define RARELY(condition) __builtin_expect(!!(condition), 0)

enum { SLOT_SHIFT = 9, SLOT_COUNT = 1024, SLOT_WORDS = SLOT_COUNT / 64 };
// A word of the bitmap short of a whole turn, so that no word holds both near and far events.
#define WHEEL_REACH ((Time)(SLOT_COUNT - 65) << SLOT_SHIFT)

// What an event is the first member of.
typedef enum {
    EVENT_PLAIN,  // a Signal that is no more than a gate's input
    EVENT_SIGNAL, // any other Signal
    EVENT_PORT,   // a PortChange
    EVENT_CYCLE,  // a Cycle
    EVENT_CHANGE, // an Errand to a signal
    EVENT_WAKE,   // an Errand to a device
} EventKind;

typedef struct Event {
    union {
        struct Event *next;
        uint32_t heap_place;
    };
    struct Event **link; // what points at it; NULL in the heap
    Time time;
    EventKind kind;
    // A gate's delay from the level that it drives to the opposite one, in what would be padding.
    uint32_t flip_delay;
} Event;

typedef struct {
    // Before this time the wheel's next slot is all that the event loop need look at. Whoever
    // wants more of it brings this forward.
    Time horizon;
    Time far_time; // of the heap's first event
    Event end;     // closes every slot's list
    Event never;   // is all that is in the slot after the last
    uint64_t busy_slots[SLOT_WORDS];
    Event *slots[SLOT_COUNT + 1];
    VEC(Event *) heap;
    Arena *arena;
} Queue;

void queue_init(Queue *queue, Arena *arena);
void queue_post_far(Queue *queue, Event *event);
// The event must be waiting.
void queue_cancel(Queue *queue, Event *event);
// Puts the heap's events of `far_time` in front of `list`.
Event *queue_take_far(Queue *queue, Event *list);

INLINE size_t slot_of(Time time)
{
    return ((uint64_t)time >> SLOT_SHIFT) % SLOT_COUNT;
}

INLINE bool wheel_reaches(Time delay)
{
    return (uint64_t)delay - 1 < (uint64_t)WHEEL_REACH;
}

// For a time that the wheel reaches. False if its slot is taken by another time.
INLINE bool queue_try_post(Queue *queue, Event *event, Time time)
{
    size_t slot = slot_of(time);
    Event *next = queue->slots[slot];
    if (RARELY((uint64_t)(next->time ^ time) - 1 < (1U << SLOT_SHIFT) - 1))
        return false;
    event->time = time;
    next->link = &event->next;
    event->next = next;
    queue->slots[slot] = event;
    event->link = &queue->slots[slot];
    queue->busy_slots[slot / 64] |= UINT64_C(1) << slot % 64;
    return true;
}

INLINE void queue_post_near(Queue *queue, Event *event, Time time)
{
    if (!queue_try_post(queue, event, time)) {
        event->time = time;
        queue_post_far(queue, event);
    }
}

INLINE void queue_post(Queue *queue, Event *event, Time now, Time delay)
{
    if (RARELY(!wheel_reaches(delay))) {
        if (delay) {
            event->time = now + delay;
            queue_post_far(queue, event);
            return;
        }
        queue->horizon = 0;
    }
    queue_post_near(queue, event, now + delay);
}

// The first busy slot from that word of the bitmap on, or SLOT_COUNT if there is none.
INLINE size_t queue_first_slot(const Queue *queue, size_t start)
{
    size_t word = start;
    while (!queue->busy_slots[word]) {
        word = (word + 1) % SLOT_WORDS;
        if (RARELY(word == start))
            return SLOT_COUNT;
    }
    return word * 64 + (unsigned)__builtin_ctzll(queue->busy_slots[word]);
}

// The same. `guess` is what the word was a while ago: if its first bit still holds, which is usual,
// the processor need not wait for the latest posts to find the slot.
INLINE size_t queue_guess_first_slot(const Queue *queue, size_t word, uint64_t guess)
{
    if (RARELY(!guess || ((queue->busy_slots[word] ^ guess) & (guess ^ (guess - 1)))))
        return queue_first_slot(queue, word);
    return word * 64 + (unsigned)__builtin_ctzll(guess);
}

// It must be the first busy one.
INLINE Event *queue_take_slot(Queue *queue, size_t slot)
{
    Event *list = queue->slots[slot];
    queue->busy_slots[slot / 64] &= queue->busy_slots[slot / 64] - 1;
    queue->slots[slot] = &queue->end;
    return list;
}

#endif
