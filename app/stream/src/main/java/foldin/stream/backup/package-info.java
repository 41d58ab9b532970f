/** Saves all that a deployment holds in one file, and puts it into an empty one. */
@NullMarked
package foldin.stream.backup;

import org.jspecify.annotations.NullMarked;
