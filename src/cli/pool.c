#include "cli/pool.h"

#include "cli/messages.h"
#include "cli/options.h"
#include "cli/progress.h"
#include "util/interrupt.h"

#include <errno.h>
#include <inttypes.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_WORKERS = 512, POLL_MILLISECONDS = 200 };

const Option jobs_option = {
    .name = "jobs",
    .letter = 'j',
    .value = "N",
    .help = "run N simulations at once (default: one for each core)",
};

typedef struct {
    pid_t child; // 0 while it is idle
    uint32_t index;
    GString *reply;
} Worker;

typedef struct {
    Call *call;
    const Jobs *jobs;
    uint32_t worker_count;
    Worker *workers;
    struct pollfd *pipes; // one for each worker
    json_t **replies;     // those that wait for their turn
    uint32_t started, finished, collected;
    Progress *progress;
} Pool;

typedef struct {
    const Jobs *jobs;
    uint32_t index;
    json_t *value;
} Attempt;

static void attempt_job(void *context)
{
    Attempt *attempt = context;
    attempt->value = attempt->jobs->work(attempt->jobs->context, attempt->index);
}

// The arena is left alone, because what it would clean up is the parent's.
static _Noreturn void be_child(Pool *pool, uint32_t index, int descriptor)
{
    Attempt attempt = {.jobs = pool->jobs, .index = index};
    diag_try(pool->call->diags, attempt_job, &attempt);
    json_t *reply = json_pack("{so*so}", "value", attempt.value, "messages",
                              json_text(messages_take(pool->call)));
    FILE *file = fdopen(descriptor, "w");
    bool is_sent = file && json_dumpf(reply, file, JSON_COMPACT) == 0 && fclose(file) == 0;
    json_decref(reply);
    exit(is_sent ? EXIT_SUCCESS : EXIT_FAILURE);
}

static void start_job(Pool *pool, uint32_t slot)
{
    Diags *diags = pool->call->diags;
    if (pool->jobs->prepare)
        pool->jobs->prepare(pool->jobs->context, pool->started);
    results_flush(diags);
    int ends[2];
    if (pipe(ends) != 0)
        fail(diags, NOWHERE, "cannot start a job: %s", strerror(errno));
    pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        be_child(pool, pool->started, ends[1]);
    }
    int cause = errno;
    close(ends[1]);
    if (child < 0) {
        close(ends[0]);
        fail_hint(diags, NOWHERE, "try a smaller -j", "cannot start a job: %s", strerror(cause));
    }
    pool->workers[slot] = (Worker){child, pool->started++, g_string_new(NULL)};
    pool->pipes[slot].fd = ends[0];
}

// Returns the child's status.
static int release_worker(Pool *pool, uint32_t slot)
{
    int status = 0;
    close(pool->pipes[slot].fd);
    waitpid(pool->workers[slot].child, &status, 0);
    g_string_free(pool->workers[slot].reply, TRUE);
    pool->pipes[slot].fd = -1;
    pool->workers[slot].child = 0;
    return status;
}

static void finish_job(Pool *pool, uint32_t slot)
{
    const Worker *worker = &pool->workers[slot];
    json_t *reply = json_loadb(worker->reply->str, worker->reply->len, JSON_ALLOW_NUL, NULL);
    int status = release_worker(pool, slot);
    if (!reply || status != 0) {
        json_decref(reply);
        reply = json_pack("{ss++}", "messages", "ttlsim: error: the simulation died: ",
                          WIFSIGNALED(status) ? g_strsignal(WTERMSIG(status)) : "no result", "\n");
    }
    pool->replies[worker->index] = reply;
    pool->finished++;
}

static void read_replies(Pool *pool)
{
    if (poll(pool->pipes, pool->worker_count, POLL_MILLISECONDS) <= 0)
        return;
    for (uint32_t slot = 0; slot < pool->worker_count; slot++) {
        if (!pool->pipes[slot].revents)
            continue;
        char chunk[BUFSIZ];
        ssize_t length = read(pool->pipes[slot].fd, chunk, sizeof chunk);
        if (length > 0)
            g_string_append_len(pool->workers[slot].reply, chunk, length);
        else
            finish_job(pool, slot);
    }
}

static void collect_replies(Pool *pool)
{
    for (; pool->collected < pool->started && pool->replies[pool->collected]; pool->collected++) {
        json_t *reply = pool->replies[pool->collected];
        JobResult result = {pool->collected, json_object_get(reply, "value"),
                            json_get_text(reply, "messages")};
        progress_clear(pool->progress);
        pool->jobs->collect(pool->jobs->context, &result);
        messages_print(pool->call);
        results_flush(pool->call->diags);
        json_decref(reply);
    }
}

static void run_jobs(void *context)
{
    Pool *pool = context;
    const Jobs *jobs = pool->jobs;
    while (pool->collected < jobs->count) {
        for (uint32_t slot = 0; slot < pool->worker_count && pool->started < jobs->count; slot++) {
            if (!pool->workers[slot].child)
                start_job(pool, slot);
        }
        read_replies(pool);
        if (interrupt_pending())
            diag_unwind(pool->call->diags);
        collect_replies(pool);
        if (progress_is_due(pool->progress))
            progress_show(pool->progress, "%" PRIu32 " of %" PRIu32 " %s", pool->finished,
                          jobs->count, jobs->noun);
    }
}

static void abandon_jobs(Pool *pool)
{
    for (uint32_t slot = 0; slot < pool->worker_count; slot++) {
        if (pool->workers[slot].child) {
            kill(pool->workers[slot].child, SIGKILL);
            release_worker(pool, slot);
        }
    }
    for (uint32_t index = pool->collected; index < pool->started; index++)
        json_decref(pool->replies[index]);
}

void pool_run(Call *call, const Jobs *jobs)
{
    uint64_t cores = MIN(g_get_num_processors(), MOST_WORKERS);
    uint32_t worker_count = (uint32_t)option_integer(call, &jobs_option, 1, MOST_WORKERS, cores);
    Pool pool = {
        .call = call,
        .jobs = jobs,
        .worker_count = worker_count,
        .workers = NEW_ARRAY(call->arena, Worker, worker_count),
        .pipes = NEW_ARRAY(call->arena, struct pollfd, worker_count),
        .replies = NEW_ARRAY(call->arena, json_t *, jobs->count),
        .progress = progress_new(call->arena),
    };
    for (uint32_t slot = 0; slot < worker_count; slot++)
        pool.pipes[slot] = (struct pollfd){.fd = -1, .events = POLLIN};

    // Otherwise every child would report these as its own.
    messages_print(call);
    bool is_complete = diag_try(call->diags, run_jobs, &pool);
    progress_clear(pool.progress);
    if (!is_complete) {
        abandon_jobs(&pool);
        diag_unwind(call->diags);
    }
}
