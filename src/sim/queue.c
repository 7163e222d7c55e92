#include "sim/queue.h"

enum { EVENTS_AT_ONCE = 256 };

void queue_init(Queue *queue, Arena *arena)
{
    queue->arena = arena;
    queue->far_time = TIME_NEVER;
    queue->nothing.action = ACTION_NONE;
    queue->nothing.time = -1;
    for (uint32_t slot = 0; slot < SLOT_COUNT; slot++)
        queue->slots[slot] = &queue->end;
}

Event *queue_grow(Queue *queue)
{
    Event *events = NEW_ARRAY(queue->arena, Event, EVENTS_AT_ONCE);
    for (uint32_t i = 0; i + 1 < EVENTS_AT_ONCE; i++)
        events[i].next = &events[i + 1];
    return events;
}

static void sift_up(Event **heap, uint32_t place, Event *event)
{
    for (; place > 0 && heap[(place - 1) / 2]->time > event->time; place = (place - 1) / 2)
        heap[place] = heap[(place - 1) / 2];
    heap[place] = event;
}

// A timer that is always restarted before it runs out would otherwise fill the heap.
static void drop_cancelled(Queue *queue)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < queue->heap.count; i++) {
        Event *event = queue->heap.at[i];
        if (event->action != ACTION_NONE) {
            sift_up(queue->heap.at, kept++, event);
        } else {
            event->next = queue->unused;
            queue->unused = event;
        }
    }
    queue->heap.count = kept;
    queue->tidy_count = 2 * kept + 4;
}

void queue_post_far(Queue *queue, Event *event)
{
    if (queue->heap.count >= queue->tidy_count)
        drop_cancelled(queue);
    VEC_PUSH(queue->arena, queue->heap, event);
    sift_up(queue->heap.at, queue->heap.count - 1, event);
    queue->far_time = queue->heap.at[0]->time;
}

static void remove_first(Queue *queue)
{
    Event **heap = queue->heap.at;
    uint32_t count = --queue->heap.count, place = 0;
    Event *last = heap[count];
    for (uint32_t child = 1; child < count; place = child, child = 2 * child + 1) {
        child += child + 1 < count && heap[child + 1]->time < heap[child]->time;
        if (heap[child]->time >= last->time)
            break;
        heap[place] = heap[child];
    }
    heap[place] = last;
}

Event *queue_take_far(Queue *queue, Event *list)
{
    while (queue->heap.count && queue->heap.at[0]->time == queue->far_time) {
        Event *event = queue->heap.at[0];
        remove_first(queue);
        event->next = list;
        list = event;
    }
    queue->far_time = queue->heap.count ? queue->heap.at[0]->time : TIME_NEVER;
    return list;
}
