package foldin.stream;

import foldin.stream.catalogue.CatalogueRecord;
import foldin.stream.generation.ModelMirror;
import foldin.stream.generation.RetrainRun;
import foldin.stream.generation.TrainerRequest;
import foldin.stream.kafka.Deadline;
import foldin.stream.store.InstanceState;
import foldin.stream.trainer.LoadNotice;
import foldin.stream.trainer.TrainerRequests;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Asks the trainer for retrains and activations, and watches this instance's {@link ModelMirror} for the outcome. */
public final class Generations {
    private final TrainerRequests requests;
    private final InstanceState state;

    Generations(TrainerRequests requests, InstanceState state) {
        this.requests = requests;
        this.state = state;
    }

    public ModelMirror.View view() {
        return state.models().view();
    }

    public Optional<CatalogueRecord.Quality> quality(long generation) {
        return state.catalogue().quality(generation);
    }

    public List<CatalogueRecord.QualityHour> qualityHours() {
        return state.catalogue().qualityHours();
    }

    /** Asks for a retrain on all that has been acknowledged so far, whose generation goes live or not. Returns the request's offset. */
    public long retrain(boolean activate) {
        return requests.send(TrainerRequest.of(activate ? TrainerRequest.Kind.RETRAIN : TrainerRequest.Kind.CANDIDATE));
    }

    public LoadNotice holdRetrains() {
        return new LoadNotice(requests);
    }

    /** Asks the trainer to go on keeping a generation, and says whether it is still kept. Without a trainer, nothing drops it. */
    public boolean hold(long generation, Deadline deadline) {
        if (view().status().kept().contains(generation)) {
            long request = requests.send(new TrainerRequest(TrainerRequest.Kind.HOLD, generation));
            deadline.await(() -> view().status().nextRequest() > request);
        }
        return view().status().kept().contains(generation);
    }

    /** The run that answers the request at an offset, once the trainer has taken it up. */
    public Optional<RetrainRun> awaitTaken(long request, Deadline deadline) {
        return awaitRun(request, run -> true, deadline);
    }

    /** The run that answers the request at an offset, once it has ended, or as it stands at the deadline. */
    public Optional<RetrainRun> awaitEnded(long request, Deadline deadline) {
        return awaitRun(request, run -> !run.isOpen(), deadline);
    }

    /** Asks for a kept generation to go live. Returns the request's offset. */
    public long activate(long generation) {
        return requests.send(new TrainerRequest(TrainerRequest.Kind.ACTIVATE, generation));
    }

    private Optional<RetrainRun> awaitRun(long request, Predicate<RetrainRun> enough, Deadline deadline) {
        deadline.await(() -> view().status().answering(request).filter(enough).isPresent());
        return view().status().answering(request);
    }
}
