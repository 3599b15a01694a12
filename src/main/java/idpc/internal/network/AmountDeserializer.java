package idpc.internal.network;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import idpc.internal.message.InputException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads an {@link Amount} from JSON. In any record, the field "bandwidth" is read as {@link Amount#ofBandwidth}. */
final class AmountDeserializer extends JsonDeserializer<Amount> implements ContextualDeserializer {
    private final boolean isBandwidth;

    AmountDeserializer() {
        this(false);
    }

    private AmountDeserializer(boolean isBandwidth) {
        this.isBandwidth = isBandwidth;
    }

    @Override
    public JsonDeserializer<Amount> createContextual(DeserializationContext context, @Nullable BeanProperty property) {
        return new AmountDeserializer(property != null && property.getName().equals("bandwidth"));
    }

    @Override
    public Amount deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        Object json = context.readValue(parser, Object.class);
        if (json instanceof Number number) {
            return Amount.of(number.doubleValue());
        }
        String text = String.valueOf(json);
        Amount amount = isBandwidth ? Amount.ofBandwidth(text) : Amount.parse(text);
        if (amount == null) {
            throw new InputException(
                    InputException.quote(text) + " is not a number such as 30, \"1.5ms\" or \"10Gbps\"");
        }
        return amount;
    }
}
