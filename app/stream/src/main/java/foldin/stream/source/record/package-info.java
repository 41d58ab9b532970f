/** Other people's records in Avro, Protobuf or JSON, read as one kind of tree. */
@NullMarked
package foldin.stream.source.record;

import org.jspecify.annotations.NullMarked;
