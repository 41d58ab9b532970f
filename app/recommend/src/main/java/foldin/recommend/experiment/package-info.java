/** Experiments: who gets which variant, what is counted for it, and what the counts show. */
@NullMarked
package foldin.recommend.experiment;

import org.jspecify.annotations.NullMarked;
