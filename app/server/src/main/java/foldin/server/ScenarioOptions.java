package foldin.server;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A request's options on top of its scenario's, or a variant's. Its filters add to the scenario's, and whatever else it gives replaces. */
record ScenarioOptions(ListOptions scenario, ListOptions request) implements ListOptions {
    private ListOptions giving(String name) {
        return request.has(name) ? request : scenario;
    }

    @Override
    public boolean has(String name) {
        return giving(name).has(name);
    }

    @Override
    public List<String> all(String name) {
        return CUMULATIVE.contains(name)
                ? Stream.concat(scenario.all(name).stream(), request.all(name).stream())
                        .toList()
                : giving(name).all(name);
    }

    @Override
    public Optional<String> single(String name) {
        return giving(name).single(name);
    }

    @Override
    public boolean flag(String name) {
        return giving(name).flag(name) || (name.equals("listed") && scenario.flag(name));
    }

    @Override
    public Optional<Integer> whole(String name, int least, int most) {
        return giving(name).whole(name, least, most);
    }

    @Override
    public Optional<Double> number(String name) {
        return giving(name).number(name);
    }

    @Override
    public Problem invalid(String name, String problem) {
        return request.invalid(name, problem);
    }
}
