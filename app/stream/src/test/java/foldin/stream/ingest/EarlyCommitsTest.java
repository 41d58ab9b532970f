package foldin.stream.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class EarlyCommitsTest {
    private static final long PRICE = EarlyCommits.PRICE.toNanos();

    @Test
    void shortWaitsAddUpToACommit() {
        EarlyCommits commits = new EarlyCommits(true);

        commits.waited(PRICE - 1);
        assertThat(commits.take()).isFalse();
        commits.waited(1);
        assertThat(commits.take()).isTrue();
    }

    @Test
    void aLongWaitBuysOneCommitForItsOwnThread() {
        EarlyCommits commits = new EarlyCommits(true);

        commits.waited(1000 * PRICE);

        assertThat(CompletableFuture.supplyAsync(commits::take).join()).isFalse();
        assertThat(commits.take()).isTrue();
        assertThat(commits.take()).isFalse();
    }

    @Test
    void thereAreNoneUnlessTheyAreWanted() {
        EarlyCommits commits = new EarlyCommits(false);

        commits.waited(PRICE);

        assertThat(commits.take()).isFalse();
    }
}
