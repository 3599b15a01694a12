package idpc.internal.pcep;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.message.InputException;
import idpc.internal.pcep.wire.Hop;
import idpc.internal.pcep.wire.Report;
import idpc.internal.pcep.wire.Update;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One path of a router's session: what was last reported of it, and what was last sent. Only the PCE's thread uses it.
 */
final class Lsp {
    static final String UNWRITABLE =
            "its router has no route, because the network lacks the labels or addresses to write this one";

    private static final int LONGEST_NAME = 120;

    /** Its circuit's id. */
    final String id;

    final String name;
    Report report;
    Question question;
    /** Null until its circuit is stored, unless the router has said it in this session. */
    Question.@Nullable Aim aim;

    Variant variant = Variant.FIRST;
    /** False too where the delegation has been given back. */
    boolean isDelegated;
    /** Whether a change elsewhere in the network can alter its hops, or let it have a better variant. */
    boolean isFragile;

    boolean isBeingPlanned;
    /** Whether its variant was chosen since its circuit or the network last changed. */
    boolean isPlanned;

    @Nullable
    Update sent;

    boolean isAcknowledged;

    @Nullable
    String mismatch;

    /** The report whose delegation was given back, until the router accepts that or asks for something else. */
    private @Nullable Report givenBack;

    Lsp(String router, Report report, Question question) {
        this.report = report;
        this.question = question;
        String given = requireNonNullElse(report.name(), "");
        name = given.isBlank() ? "path " + report.plspId() : InputException.printable(given);
        // An id must fit into a URL's path. Names that had to be changed for that must still differ.
        String plain = name.substring(0, Math.min(name.length(), LONGEST_NAME)).replaceAll("[^\\p{L}\\p{N} ._:-]", "_");
        id = (plain.equals(name) ? plain : plain + "~" + Integer.toHexString(given.hashCode())) + "@" + router;
    }

    /** The router that a circuit's id would name if it were a path's. */
    static String routerOf(String id) {
        return id.substring(id.lastIndexOf('@') + 1);
    }

    /** Takes a new question. After a request, or without the delegation, earlier updates no longer count. */
    void askAnew(Question next, Question.@Nullable Aim requested, boolean delegated) {
        if (!next.equals(question) || !delegated) {
            variant = Variant.FIRST;
        }
        question = next;
        aim = requested == null ? aim : requested;
        isDelegated = delegated;
        isPlanned = false;
        if (!delegated || requested != null) {
            sent = null;
            mismatch = null;
        }
    }

    /** From now on the router's reports say where the path is, and earlier updates no longer count. */
    void giveBack() {
        askAnew(question, null, false);
        givenBack = report;
    }

    /**
     * Whether a report offers the delegation. One that repeats an offer which was given back does not, or a router that
     * answers each update with its D flag still set would be refused without end.
     */
    boolean takeOffer(Report newest) {
        boolean repeats = givenBack != null
                && newest.isDelegated()
                && newest.constraints().equals(givenBack.constraints())
                && Objects.equals(newest.unsupported(), givenBack.unsupported());
        givenBack = repeats ? givenBack : null;
        return newest.isDelegated() && !repeats;
    }

    /** The hops that the router has, or will have once it has taken the last update. */
    List<Hop> expected() {
        return sent == null ? report.route() : sent.route();
    }

    /** Compares a report with the last update. One that was written before that arrived says nothing about it. */
    void compare(Report newest) {
        Update update = sent;
        if (update != null) {
            isAcknowledged |= newest.srpId() == update.srpId();
            if (newest.route().equals(update.route())) {
                mismatch = null;
            } else if (isAcknowledged) {
                mismatch =
                        "its router reports " + describe(newest.route()) + ", but was sent " + describe(update.route());
            }
        }
    }

    private static String describe(List<Hop> route) {
        return route.isEmpty()
                ? "no route"
                : route.stream().limit(32).map(Hop::describe).collect(Collectors.joining(" "));
    }
}
