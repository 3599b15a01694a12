package idpc.internal.live;

import static java.util.Objects.requireNonNull;

import idpc.internal.message.InputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A live network's circuits, and the bundles that they form. */
final class Roster {
    /** Oldest first. */
    private final Map<String, Member> members = new LinkedHashMap<>();

    private final Map<String, Bundle> bundles = new LinkedHashMap<>();
    private long nextAge;
    private long bytes;

    int size() {
        return members.size();
    }

    long bytes() {
        return bytes;
    }

    Collection<Member> members() {
        return members.values();
    }

    Collection<Bundle> bundles() {
        return bundles.values();
    }

    boolean has(String id) {
        return members.containsKey(id);
    }

    /** False for a bundle that was removed or replaced. */
    boolean has(Bundle bundle) {
        return bundle.equals(bundles.get(bundle.members.get(0).bundleKey()));
    }

    Member member(String id) {
        Member member = members.get(id);
        if (member == null) {
            throw new Declined(Declined.Kind.NOT_FOUND, "there is no circuit " + InputException.quote(id));
        }
        return member;
    }

    Bundle bundleOf(Member member) {
        return requireNonNull(bundles.get(member.bundleKey()));
    }

    /** A member for each circuit, with the age and the routes of any that it replaces. It changes nothing. */
    List<Member> membersFor(List<CircuitSpec> specs) {
        Map<String, Member> arriving = new LinkedHashMap<>();
        for (CircuitSpec spec : specs) {
            Member old = members.get(spec.id());
            Member member = old == null
                    ? new Member(spec, nextAge + arriving.size(), null)
                    : new Member(
                            spec, old.age, old.announced == null || old.announced.isEmpty() ? null : old.announced);
            if (arriving.put(spec.id(), member) != null) {
                throw new InputException("two circuits have the id " + InputException.quote(spec.id()));
            }
        }
        return List.copyOf(arriving.values());
    }

    /**
     * The members, oldest first, that each bundle would have which these arrivals and removals touch. It changes
     * nothing.
     */
    Map<String, List<Member>> bundlesAfter(List<Member> arriving, Set<String> removed) {
        Set<String> leaving = new HashSet<>(removed);
        arriving.forEach(member -> leaving.add(member.spec.id()));
        Map<String, List<Member>> touched = new LinkedHashMap<>();
        Stream.concat(arriving.stream(), leaving.stream().filter(this::has).map(this::member))
                .forEach(member -> touched.computeIfAbsent(
                        member.bundleKey(),
                        key -> Stream.ofNullable(bundles.get(key))
                                .flatMap(bundle -> bundle.members.stream())
                                .filter(staying -> !leaving.contains(staying.spec.id()))
                                .collect(Collectors.toCollection(ArrayList::new))));
        arriving.forEach(
                member -> requireNonNull(touched.get(member.bundleKey())).add(member));
        touched.values().forEach(own -> own.sort(Comparator.comparingLong(member -> member.age)));
        return touched;
    }

    void add(Member member) {
        Member old = members.put(member.spec.id(), member);
        bytes += member.bytes() - (old == null ? 0 : old.bytes());
        nextAge = Math.max(nextAge, member.age + 1);
    }

    void remove(String id) {
        bytes -= member(id).bytes();
        members.remove(id);
    }

    void add(Bundle bundle) {
        bundles.put(bundle.members.get(0).bundleKey(), bundle);
    }

    Optional<Bundle> removeBundle(String key) {
        return Optional.ofNullable(bundles.remove(key));
    }
}
