/** Recorded lists: sending them, keeping them by user, and attributing actions to them. */
@NullMarked
package foldin.stream.impression;

import org.jspecify.annotations.NullMarked;
