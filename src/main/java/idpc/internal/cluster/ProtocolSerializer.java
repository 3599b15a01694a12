package idpc.internal.cluster;

import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.javadsl.Adapter;
import akka.serialization.SerializerWithStringManifest;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import idpc.internal.result.Json;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The protocol as JSON, under a manifest such as {@code Offer/2}. Only the protocol's own records can be made, and only
 * at this version. Akka finds it by the name in {@code cluster.conf}.
 */
public final class ProtocolSerializer extends SerializerWithStringManifest {
    private static final int VERSION = 5;
    private static final int IDENTIFIER = 0x1D9C;
    private static final Map<String, Class<?>> TYPES = Arrays.stream(Protocol.class.getPermittedSubclasses())
            .collect(Collectors.toMap(ProtocolSerializer::manifestOf, type -> type));

    private final ObjectMapper mapper;

    public ProtocolSerializer(ExtendedActorSystem system) {
        // The resolver cannot be had while the actor system is still starting.
        Supplier<ActorRefResolver> references = () -> ActorRefResolver.get(Adapter.toTyped(system));
        mapper = Json.MAPPER
                .copy()
                .registerModule(new SimpleModule("actor references")
                        .addSerializer(ActorRef.class, new JsonSerializer<Object>() {
                            @Override
                            public void serialize(Object reference, JsonGenerator out, SerializerProvider provider)
                                    throws IOException {
                                out.writeString(references.get().toSerializationFormat((ActorRef<?>) reference));
                            }
                        })
                        .addDeserializer(ActorRef.class, new JsonDeserializer<ActorRef<?>>() {
                            @Override
                            public ActorRef<?> deserialize(JsonParser in, DeserializationContext context)
                                    throws IOException {
                                return references.get().resolveActorRef(in.getText());
                            }
                        }));
    }

    private static String manifestOf(Class<?> type) {
        return type.getSimpleName() + "/" + VERSION;
    }

    @Override
    public int identifier() {
        return IDENTIFIER;
    }

    @Override
    public String manifest(Object message) {
        return manifestOf(message.getClass());
    }

    @Override
    public byte[] toBinary(Object message) {
        try {
            return mapper.writeValueAsBytes(message);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
        Class<?> type = TYPES.get(manifest);
        if (type == null) {
            throw new NotSerializableException(manifest + " is not a message of protocol version " + VERSION
                    + "; run the same idpc on every node");
        }
        try {
            return mapper.readValue(bytes, type);
        } catch (IOException e) {
            throw new NotSerializableException(manifest + " is damaged: " + e.getMessage());
        }
    }
}
