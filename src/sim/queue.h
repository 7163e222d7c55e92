// Events in order of time: a timing wheel for the next half microsecond, and a heap for the rest.
// A slot of the wheel holds events of one exact time; one that finds it taken goes to the heap.
#ifndef TTLSIM_SIM_QUEUE_H
#define TTLSIM_SIM_QUEUE_H

#include "util/level.h"
#include "util/vec.h"

enum { SLOT_SHIFT = 8, SLOT_COUNT = 2048, SLOT_WORDS = SLOT_COUNT / 64 };
// A word of the bitmap short of a whole turn, so that no word holds both near and far events.
#define WHEEL_REACH ((Time)(SLOT_COUNT - 65) << SLOT_SHIFT)

// The four before these set a signal to that Level.
typedef enum { ACTION_PORT = LEVEL_Z + 1, ACTION_WAKE, ACTION_NONE } Action;

typedef struct Event {
    struct Event *next;
    Time time;
    void *subject;
    Action action; // an event is cancelled by making it ACTION_NONE
} Event;

typedef struct {
    Event *unused;
    Time far_time; // of the heap's first event
    uint32_t busy_words;
    Event end;     // closes every slot's list
    Event nothing; // stands for no event, so that cancelling needs no test
    uint64_t busy_slots[SLOT_WORDS];
    Event *slots[SLOT_COUNT];
    VEC(Event *) heap;
    uint32_t tidy_count; // of the heap, at which its cancelled events are dropped
    Arena *arena;
} Queue;

void queue_init(Queue *queue, Arena *arena);
Event *queue_grow(Queue *queue);
void queue_post_far(Queue *queue, Event *event);
// Puts the heap's events of `far_time` in front of `list`.
Event *queue_take_far(Queue *queue, Event *list);

// The event stays valid until it has happened.
static inline Event *queue_post(Queue *queue, Time now, Time time, void *subject, Action action)
{
    Event *event = queue->unused ? queue->unused : queue_grow(queue);
    queue->unused = event->next;
    uint32_t slot = (uint32_t)(time >> SLOT_SHIFT) % SLOT_COUNT;
    Event *first = queue->slots[slot];
    *event = (Event){first, time, subject, action};
    queue->end.time = time;
    if (__builtin_expect(first->time != time || time - now > WHEEL_REACH, 0)) {
        queue_post_far(queue, event);
        return event;
    }
    queue->slots[slot] = event;
    queue->busy_slots[slot / 64] |= UINT64_C(1) << slot % 64;
    queue->busy_words |= UINT32_C(1) << slot / 64;
    return event;
}

// The slot with the earliest events, which is an empty one if the wheel is.
static inline uint32_t queue_first_slot(const Queue *queue, Time now)
{
    uint32_t word = (uint32_t)(now >> SLOT_SHIFT) % SLOT_COUNT / 64, busy = queue->busy_words;
    if (!busy)
        return 0;
    word =
        (word + (uint32_t)__builtin_ctz(busy >> word | busy << (-word % SLOT_WORDS))) % SLOT_WORDS;
    return word * 64 + (uint32_t)__builtin_ctzll(queue->busy_slots[word]);
}

static inline Event *queue_take_slot(Queue *queue, uint32_t slot)
{
    Event *list = queue->slots[slot];
    queue->slots[slot] = &queue->end;
    uint64_t rest = queue->busy_slots[slot / 64] &= ~(UINT64_C(1) << slot % 64);
    queue->busy_words &= ~((uint32_t)(rest == 0) << slot / 64);
    return list;
}

#endif
