package foldin.stream.source.record;

import static java.util.Objects.requireNonNullElse;

import com.google.protobuf.AnyProto;
import com.google.protobuf.DescriptorProtos;
import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.EnumDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DurationProto;
import com.google.protobuf.EmptyProto;
import com.google.protobuf.FieldMaskProto;
import com.google.protobuf.StructProto;
import com.google.protobuf.TimestampProto;
import com.google.protobuf.WrappersProto;
import com.squareup.wire.schema.Location;
import com.squareup.wire.schema.internal.parser.EnumElement;
import com.squareup.wire.schema.internal.parser.FieldElement;
import com.squareup.wire.schema.internal.parser.MessageElement;
import com.squareup.wire.schema.internal.parser.OneOfElement;
import com.squareup.wire.schema.internal.parser.ProtoFileElement;
import com.squareup.wire.schema.internal.parser.ProtoParser;
import com.squareup.wire.schema.internal.parser.TypeElement;
import foldin.serde.RegisteredSchema;
import foldin.serde.UnreadableRecordException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a registry's Protobuf schemas into descriptors. Wire parses their text, and Protobuf's own library links them. */
final class ProtoFiles {
    private static final Map<String, FileDescriptor> WELL_KNOWN = Stream.of(
                    AnyProto.getDescriptor(),
                    DescriptorProtos.getDescriptor(),
                    DurationProto.getDescriptor(),
                    EmptyProto.getDescriptor(),
                    FieldMaskProto.getDescriptor(),
                    StructProto.getDescriptor(),
                    TimestampProto.getDescriptor(),
                    WrappersProto.getDescriptor())
            .collect(Collectors.toMap(FileDescriptor::getName, file -> file));

    private static final Pattern MAP = Pattern.compile("map<\\s*(\\S+?)\\s*,\\s*(\\S+?)\\s*>");
    private static final Pattern SCALAR = Pattern.compile("double|float|bool|string|bytes|([us]?int|s?fixed)(32|64)");

    /** Confluent's serializers register no reference for these. */
    private static final Map<String, String> UNREGISTERED = Map.of(
            "confluent/type/decimal.proto",
                    "package confluent.type; message Decimal { bytes value = 1; uint32 precision = 2; int32 scale = 3; }",
            "google/type/date.proto",
                    "package google.type; message Date { int32 year = 1; int32 month = 2; int32 day = 3; }",
            "google/type/money.proto",
                    "package google.type; message Money { string currency_code = 1; int64 units = 2; int32 nanos = 3; }");

    private final Map<String, FileDescriptor> built = new HashMap<>(WELL_KNOWN);

    private ProtoFiles() {}

    /** Throws {@link UnreadableRecordException}. */
    static FileDescriptor of(RegisteredSchema schema) {
        try {
            return new ProtoFiles().build("schema.proto", schema.text(), schema.references());
        } catch (Descriptors.DescriptorValidationException
                | IOException
                | IllegalArgumentException
                | IllegalStateException e) {
            throw new UnreadableRecordException(
                    "schema " + schema.id() + " is not a valid Protobuf schema: " + e.getMessage());
        }
    }

    /** An import that the registry does not have is passed over, since most only define options. A type of its stays opaque. */
    private FileDescriptor build(String name, String text, Map<String, RegisteredSchema> references)
            throws Descriptors.DescriptorValidationException, IOException {
        // Confluent's Python client registers a compiled descriptor, which only Confluent's server turns into text.
        FileDescriptorProto file = text.matches("[A-Za-z0-9+/=]+")
                ? FileDescriptorProto.parseFrom(Base64.getDecoder().decode(text))
                : file(ProtoParser.Companion.parse(Location.get(name), text));
        List<FileDescriptor> imports = new ArrayList<>();
        for (String path : file.getDependencyList()) {
            RegisteredSchema referred = references.get(path);
            if (!built.containsKey(path) && referred != null) {
                built.put(path, build(path, referred.text(), referred.references()));
            } else if (!built.containsKey(path) && UNREGISTERED.containsKey(path)) {
                built.put(path, build(path, "syntax = \"proto3\"; " + UNREGISTERED.get(path), Map.of()));
            }
            Optional.ofNullable(built.get(path)).ifPresent(imports::add);
        }
        return FileDescriptor.buildFrom(
                file.toBuilder().setName(name).build(), imports.toArray(FileDescriptor[]::new), true);
    }

    private static FileDescriptorProto file(ProtoFileElement parsed) {
        FileDescriptorProto.Builder file = FileDescriptorProto.newBuilder()
                .setPackage(requireNonNullElse(parsed.getPackageName(), ""))
                .setSyntax(
                        parsed.getSyntax() == null
                                ? "proto2"
                                : parsed.getSyntax().toString())
                .addAllDependency(parsed.getPublicImports())
                .addAllDependency(parsed.getImports());
        IntStream.range(0, parsed.getPublicImports().size()).forEach(file::addPublicDependency);
        types(parsed.getTypes(), file::addMessageType, file::addEnumType);
        return file.build();
    }

    private static void types(
            List<TypeElement> types, Consumer<DescriptorProto> messages, Consumer<EnumDescriptorProto> enums) {
        for (TypeElement type : types) {
            if (type instanceof MessageElement message) {
                messages.accept(message(message));
            } else if (type instanceof EnumElement constants) {
                EnumDescriptorProto.Builder each =
                        EnumDescriptorProto.newBuilder().setName(constants.getName());
                constants
                        .getConstants()
                        .forEach(constant -> each.addValueBuilder()
                                .setName(constant.getName())
                                .setNumber(constant.getTag()));
                enums.accept(each.build());
            }
        }
    }

    /** The entries of its maps come after its own nested messages, which a record names by their places. */
    private static DescriptorProto message(MessageElement parsed) {
        DescriptorProto.Builder message = DescriptorProto.newBuilder().setName(parsed.getName());
        types(parsed.getNestedTypes(), message::addNestedType, message::addEnumType);
        for (OneOfElement oneOf : parsed.getOneOfs()) {
            oneOf.getFields()
                    .forEach(each -> message.addField(field(each.getName(), each.getTag(), each.getType())
                            .setOneofIndex(message.getOneofDeclCount())));
            message.addOneofDeclBuilder().setName(oneOf.getName());
        }
        for (FieldElement each : parsed.getFields()) {
            Matcher map = MAP.matcher(each.getType());
            String label = String.valueOf(each.getLabel());
            FieldDescriptorProto.Builder field =
                    field(each.getName(), each.getTag(), map.matches() ? "Entry_" + each.getTag() : each.getType());
            if (map.matches()) {
                message.addNestedTypeBuilder()
                        .setName(field.getTypeName())
                        .addField(field("key", 1, map.group(1)))
                        .addField(field("value", 2, map.group(2)))
                        .getOptionsBuilder()
                        .setMapEntry(true);
            }
            if (map.matches() || label.equals("REPEATED")) {
                field.setLabel(FieldDescriptorProto.Label.LABEL_REPEATED);
            } else if (label.equals("OPTIONAL")) {
                // As the only member of a oneof, it is known to be present or not.
                field.setOneofIndex(message.getOneofDeclCount());
                message.addOneofDeclBuilder().setName("_" + each.getName());
            }
            message.addField(field);
        }
        return message.build();
    }

    private static FieldDescriptorProto.Builder field(String name, int number, String type) {
        FieldDescriptorProto.Builder field = FieldDescriptorProto.newBuilder()
                .setName(name)
                .setNumber(number)
                .setLabel(FieldDescriptorProto.Label.LABEL_OPTIONAL);
        return SCALAR.matcher(type).matches()
                ? field.setType(FieldDescriptorProto.Type.valueOf("TYPE_" + type.toUpperCase(Locale.ROOT)))
                : field.setTypeName(type);
    }
}
