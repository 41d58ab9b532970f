package foldin.stream.generation;

import foldin.stream.generation.RetrainRun.Origin;
import foldin.stream.generation.RetrainRun.State;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * All of the trainer's state, as one record, so that each step is atomic and any instance can take over. The methods
 * that return a status are the rules of those steps.
 *
 * @param paused whether automatic retrains are paused
 * @param kept the generations that can be activated, ascending
 * @param nextRequest the offset of the first request that has not been taken
 * @param runs the latest runs, ascending
 * @param held those of the kept generations that stay however old they get
 */
public record TrainerStatus(
        long live,
        long previous,
        boolean paused,
        List<Long> kept,
        long nextRequest,
        List<RetrainRun> runs,
        List<Long> held)
        implements ModelRecord {
    public static final String KEY = "live";

    /** In place of a generation. They count from 1. */
    public static final long NONE = 0;

    public static final TrainerStatus INITIAL = new TrainerStatus(NONE, NONE, false, List.of(), 0, List.of());

    private static final int NEWEST_KEPT = 3;
    private static final int RUNS_KEPT = 20;
    private static final Duration RESERVATION = Duration.ofHours(1);

    public TrainerStatus(
            long live, long previous, boolean paused, List<Long> kept, long nextRequest, List<RetrainRun> runs) {
        this(live, previous, paused, kept, nextRequest, runs, List.of());
    }

    @Override
    public String key() {
        return KEY;
    }

    public Optional<RetrainRun> run(long generation) {
        return runs.stream().filter(run -> run.generation() == generation).findFirst();
    }

    /** The retrain in the given state. At most one is queued, and one running. */
    public Optional<RetrainRun> retrain(State state) {
        return runs.stream()
                .filter(run -> run.isRetrain() && run.state() == state)
                .findFirst();
    }

    public boolean isRetraining() {
        return runs.stream().anyMatch(run -> run.isRetrain() && run.isOpen());
    }

    /** The retrain that answers the request at this offset, once the trainer has taken it. */
    public Optional<RetrainRun> answering(long request) {
        return runs.stream()
                .filter(run -> run.isRetrain() && run.state() != State.ABANDONED && run.lastRequest() >= request)
                .findFirst();
    }

    /** Whether a generation's records are still of use. */
    public boolean needs(long generation) {
        return kept.contains(generation)
                || run(generation).filter(RetrainRun::isOpen).isPresent();
    }

    /** Takes the request at an offset. */
    public TrainerStatus take(TrainerRequest request, long offset, Instant now) {
        long generation = request.generation();
        TrainerStatus next = switch (request.kind()) {
            // The topology asks again while it has reason to, so a request that is out of date can be dropped.
            case AUTOMATIC ->
                paused || isRetraining() || generation != live ? this : queue(Origin.AUTOMATIC, offset, now);
            case RETRAIN -> withPaused(false).queue(Origin.REQUESTED, offset, now);
            case CANDIDATE -> withPaused(true).queue(Origin.REQUESTED, offset, now);
            case HOLD -> kept.contains(generation) ? holding(generation, true) : this;
            case RELEASE -> holding(generation, false).activate(live);
            case PAUSE, RESUME -> withPaused(request.kind() == TrainerRequest.Kind.PAUSE);
            // A retrain reads these itself.
            case LOADING, LOADED -> this;
            case ACTIVATE ->
                kept.contains(generation)
                        ? withPaused(paused || generation < live).activate(generation)
                        : this;
            case RESERVE ->
                with(new RetrainRun(
                        Math.max(generation, nextGeneration()),
                        Origin.PUBLISHED,
                        State.RUNNING,
                        offset,
                        now,
                        null,
                        null));
            // Paused, or the next automatic retrain would replace it at once.
            case ADOPT, KEEP ->
                run(generation)
                        .filter(run -> !run.isRetrain() && run.isOpen())
                        .map(run -> withPaused(true)
                                .complete(run, now)
                                .activate(request.kind() == TrainerRequest.Kind.ADOPT ? generation : live))
                        .orElse(this);
        };
        return next.skipping(offset);
    }

    /** Moves past the request at an offset. */
    public TrainerStatus skipping(long offset) {
        return new TrainerStatus(live, previous, paused, kept, offset + 1, runs, held);
    }

    public TrainerStatus started(RetrainRun run, Instant now) {
        return with(run.in(State.RUNNING, now, null));
    }

    public TrainerStatus progressed(RetrainRun run, String step) {
        return with(run.doing(step));
    }

    /** The run's generation is whole on the topic. It goes live, unless someone rolled back while it was made. */
    public TrainerStatus finished(RetrainRun run, Instant now) {
        return complete(run, now).activate(paused ? live : run.generation());
    }

    /** The run's generation is whole on the topic, but not fit to go live. It can still be activated by hand. */
    public TrainerStatus rejected(RetrainRun run, String reason, Instant now) {
        return complete(run, now).with(run.in(State.REJECTED, now, reason)).activate(live);
    }

    public TrainerStatus failed(RetrainRun run, String problem, Instant now) {
        return with(run.in(State.FAILED, now, problem));
    }

    /** A new trainer gives the last one's unfinished work a new number, as some of its records may have been written. */
    public TrainerStatus takenOver(Instant now) {
        return retrain(State.RUNNING)
                .map(run -> isAbandoned(run.generation() - 1) && isAbandoned(run.generation() - 2)
                        ? failed(
                                run,
                                "three trainers in a row stopped during it. Their logs and exit codes say why.",
                                now)
                        : with(run.in(State.ABANDONED, now, "its trainer stopped"))
                                .queue(run.origin(), run.lastRequest(), now))
                .orElse(this);
    }

    private boolean isAbandoned(long generation) {
        return run(generation).filter(run -> run.state() == State.ABANDONED).isPresent();
    }

    /** Gives up on publishers that took a number and never came back. */
    public TrainerStatus expiring(Instant now) {
        TrainerStatus next = this;
        for (RetrainRun run : runs) {
            if (!run.isRetrain()
                    && run.isOpen()
                    && run.since().plus(RESERVATION).isBefore(now)) {
                next = next.failed(run, "it was not published within an hour", now);
            }
        }
        return next;
    }

    private TrainerStatus queue(Origin origin, long request, Instant now) {
        return with(retrain(State.QUEUED)
                .map(run -> new RetrainRun(
                        run.generation(),
                        origin == Origin.REQUESTED ? origin : run.origin(),
                        State.QUEUED,
                        Math.max(request, run.lastRequest()),
                        run.since(),
                        null,
                        null))
                .orElseGet(() -> new RetrainRun(nextGeneration(), origin, State.QUEUED, request, now, null, null)));
    }

    private TrainerStatus complete(RetrainRun run, Instant now) {
        List<Long> more = Stream.concat(kept.stream(), Stream.of(run.generation()))
                .sorted()
                .toList();
        return new TrainerStatus(live, previous, paused, more, nextRequest, runs, held)
                .with(run.in(State.DONE, now, null));
    }

    /** Also lets go of all but the live generation, the one before it, the newest few and the held ones. */
    private TrainerStatus activate(long generation) {
        long before = generation == live ? previous : live;
        List<Long> newest = kept.subList(Math.max(0, kept.size() - NEWEST_KEPT), kept.size());
        List<Long> still = kept.stream()
                .filter(number ->
                        number == generation || number == before || newest.contains(number) || held.contains(number))
                .toList();
        return new TrainerStatus(generation, before, paused, still, nextRequest, runs, held);
    }

    private TrainerStatus withPaused(boolean next) {
        return new TrainerStatus(live, previous, next, kept, nextRequest, runs, held);
    }

    private TrainerStatus holding(long generation, boolean holds) {
        List<Long> now = kept.stream()
                .filter(number -> number == generation ? holds : held.contains(number))
                .toList();
        return new TrainerStatus(live, previous, paused, kept, nextRequest, runs, now);
    }

    /** Adds or replaces a run. The newest run always stays, so its number is never given out again. */
    private TrainerStatus with(RetrainRun run) {
        TreeMap<Long, RetrainRun> all = new TreeMap<>();
        runs.forEach(each -> all.put(each.generation(), each));
        all.put(run.generation(), run);
        long oldest = all.lastKey() - RUNS_KEPT;
        all.values().removeIf(each -> each.generation() <= oldest && !each.isOpen() && !each.equals(run));
        return new TrainerStatus(live, previous, paused, kept, nextRequest, List.copyOf(all.values()), held);
    }

    private long nextGeneration() {
        return runs.isEmpty() ? 1 : runs.get(runs.size() - 1).generation() + 1;
    }
}
