package idpc.internal.network;

import static java.util.Objects.requireNonNull;

import idpc.internal.message.InputException;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;

/** A link's id: its {@code id} attribute if every link has a different one, and otherwise its place from 1. */
public final class LinkIds {
    private static final int BYTES_PER_ID = 110;

    private final Links links;
    /** Empty where a link's id is its place. */
    private final Map<String, Integer> linkOfId = new HashMap<>();

    /** Its time grows with the links. */
    public LinkIds(Links links) {
        this.links = links;
        if (links.attributes().get("id") instanceof LinkAttribute.Text ids) {
            IntStream.range(0, links.count())
                    .filter(ids::has)
                    .forEach(link -> linkOfId.put(requireNonNull(ids.of(link)), link));
            if (linkOfId.size() < links.count()) {
                linkOfId.clear();
            }
        }
    }

    public boolean arePlaces() {
        return linkOfId.isEmpty();
    }

    public String of(int link) {
        return arePlaces()
                ? Integer.toString(link + 1)
                : requireNonNull(
                        ((LinkAttribute.Text) requireNonNull(links.attributes().get("id"))).of(link));
    }

    /** Throws if no link has this id. */
    public int find(String id) {
        int link = arePlaces() ? NumberUtils.toInt(id) - 1 : linkOfId.getOrDefault(id, -1);
        if (link < 0 || link >= links.count()) {
            throw new InputException("there is no link " + InputException.quote(id)
                    + (arePlaces()
                            ? "; the links are 1 to " + links.count()
                                    + (links.attributes().containsKey("id")
                                            ? ", because their ids are missing or repeated"
                                            : "")
                            : "; the links have ids such as " + InputException.quote(of(0))));
        }
        return link;
    }

    public long bytes() {
        return (long) BYTES_PER_ID * linkOfId.size();
    }
}
