#include "sim/queue.h"

#include <glib.h>

void queue_init(Queue *queue, Arena *arena)
{
    queue->arena = arena;
    queue->far_time = TIME_NEVER;
    queue->end.time = -1;
    queue->never.time = TIME_NEVER;
    for (uint32_t slot = 0; slot < SLOT_COUNT; slot++)
        queue->slots[slot] = &queue->end;
    queue->slots[SLOT_COUNT] = &queue->never;
}

static void put(Event **heap, uint32_t place, Event *event)
{
    heap[place] = event;
    event->heap_place = place;
}

// Puts the event in the hole at `place`, or as far above or below it as its time asks.
static void fill_hole(Queue *queue, uint32_t place, Event *event)
{
    Event **heap = queue->heap.at;
    uint32_t count = queue->heap.count;
    for (; place > 0 && heap[(place - 1) / 2]->time > event->time; place = (place - 1) / 2)
        put(heap, place, heap[(place - 1) / 2]);
    for (uint32_t child = 2 * place + 1; child < count; place = child, child = 2 * child + 1) {
        child += child + 1 < count && heap[child + 1]->time < heap[child]->time;
        if (heap[child]->time >= event->time)
            break;
        put(heap, place, heap[child]);
    }
    put(heap, place, event);
}

void queue_post_far(Queue *queue, Event *event)
{
    event->link = NULL;
    VEC_PUSH(queue->arena, queue->heap, event);
    fill_hole(queue, queue->heap.count - 1, event);
    queue->far_time = queue->heap.at[0]->time;
    queue->horizon = MIN(queue->horizon, queue->far_time);
}

static void remove_far(Queue *queue, const Event *event)
{
    Event *last = queue->heap.at[--queue->heap.count];
    if (last != event)
        fill_hole(queue, event->heap_place, last);
    queue->far_time = queue->heap.count ? queue->heap.at[0]->time : TIME_NEVER;
}

void queue_cancel(Queue *queue, Event *event)
{
    if (!event->link) {
        remove_far(queue, event);
        return;
    }
    *event->link = event->next;
    event->next->link = event->link;
    size_t index = slot_of(event->time);
    uint64_t is_empty = queue->slots[index] == &queue->end;
    queue->busy_slots[index / 64] &= ~(is_empty << index % 64);
}

Event *queue_take_far(Queue *queue, Event *list)
{
    for (Time time = queue->far_time; queue->far_time == time;) {
        Event *event = queue->heap.at[0];
        remove_far(queue, event);
        event->next = list;
        list = event;
    }
    return list;
}
