package foldin.recommend;

/**
 * One place of a list.
 *
 * @param probability that this item stands here, over all the seeds of exploration
 */
public record Place(ScoredItem scored, boolean explored, double probability) {
    static Place certain(ScoredItem scored) {
        return new Place(scored, false, 1);
    }
}
