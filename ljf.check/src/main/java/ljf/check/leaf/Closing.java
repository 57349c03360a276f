package ljf.check.leaf;

import java.util.List;
import ljf.core.Decision;
import ljf.core.Proof.Step;
import org.jspecify.annotations.Nullable;

/**
 * How a leaf is closed.
 *
 * @param premises a proof for each border of the decision, or null where the next child goes
 */
record Closing(Decision decision, List<@Nullable Step> premises) {}
