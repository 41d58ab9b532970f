package foldin.stream.trainer;

import foldin.stream.generation.Manifest;
import foldin.stream.generation.RetrainRun;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An instance's one {@link TrainingTask}. It outlives a {@link TrainerSession}, so that the next can go on with it. */
final class CurrentTraining {
    /** See {@link Retrain#run}. */
    interface Training {
        Retrain.Outcome run(RetrainRun run, @Nullable Manifest live, Consumer<String> progress);
    }

    private final Training training;
    private final Duration pause;
    private @Nullable TrainingTask task;

    /** The pause is that between two attempts while Kafka is away. */
    CurrentTraining(Training training, Duration pause) {
        this.training = training;
        this.pause = pause;
    }

    synchronized void start(RetrainRun run, @Nullable Manifest live) {
        discard();
        task = new TrainingTask(run.generation(), progress -> training.run(run, live, progress), pause);
        task.start();
    }

    synchronized Optional<TrainingTask> of(long generation) {
        return Optional.ofNullable(task).filter(held -> held.generation() == generation);
    }

    synchronized boolean isPresent() {
        return task != null;
    }

    /** Stops the task if it still runs, and lets go of its outcome. */
    synchronized void discard() {
        if (task != null) {
            task.cancel();
            task = null;
        }
    }
}
