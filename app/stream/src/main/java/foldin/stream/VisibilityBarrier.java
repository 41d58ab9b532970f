package foldin.stream;

import foldin.stream.catalogue.Catalogue;
import foldin.stream.generation.RetrainRun;
import foldin.stream.generation.TrainerStatus;
import foldin.stream.store.InstanceState;
import java.util.Map;

/**
 * A point that every instance must have reached before a write counts as visible.
 *
 * @param requests how many of the requests to the trainer have their answer in the instance's view
 * @param ended a run that must have ended in that view, or {@link TrainerStatus#NONE}
 * @param items by partition of the items topic, the offset below which the catalogue shows everything
 */
public record VisibilityBarrier(long requests, long ended, Map<Integer, Long> items) {
    public static VisibilityBarrier answered(long request, long ended) {
        return new VisibilityBarrier(request + 1, ended, Map.of());
    }

    boolean isReached(InstanceState state) {
        TrainerStatus status = state.models().view().status();
        return items.entrySet().stream().allMatch(end -> state.catalogue().hasReached(end.getKey(), end.getValue()))
                && status.nextRequest() >= requests
                && status.run(ended).filter(RetrainRun::isOpen).isEmpty()
                && (!items.containsKey(Catalogue.OWN_TOPIC) || hasNamedGenerations(state.catalogue(), status));
    }

    private static boolean hasNamedGenerations(Catalogue catalogue, TrainerStatus status) {
        return catalogue.namedGenerations().stream()
                .filter(status.kept()::contains)
                .allMatch(catalogue::isLoaded);
    }
}
