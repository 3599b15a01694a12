package idpc.internal.task;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.type;

import idpc.Fixtures;
import idpc.internal.network.Network;
import idpc.internal.result.Json;
import idpc.internal.result.Stop;
import idpc.internal.result.TaskResults;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RouteCheckerTest {
    private static final Task TASK = Fixtures.task(Fixtures.read(Fixtures.example("small")));

    /** Two-way links, whose nodes lie in the domain of their first letter. Links 2 and 3 are parallel. */
    private static final Network NODE_DOMAINS = Fixtures.read("""
            source,target,weight,delay,source_domain,target_domain
            s,a,1,0.1,S,A
            a,t,1,0.2,A,T
            a,t,5,0.1,A,T
            s,b,1,1,S,B
            b,t,1,1,B,T
            a,b,1,1,A,B
            s,a2,1,1,S,A
            a2,t,1,1,A,T
            a,a2,1,1,A,A
            b,a2,1,1,B,A
            s,s2,1,1,S,S
            s2,a,1,1,S,A
            a,t2,1,1,A,T
            t2,t,1,1,T,T
            """.getBytes(UTF_8));

    /** Each link is its tail, head, weight and domain. */
    private static final Network EDGE_DOMAINS =
            Fixtures.parse("4 3|1 4|1 2 1 1|2 3 1 2|3 4 1 1|3 4 1 3|2 4 1 1|1 3 1 2|1 4 1 1");

    private static RouteChecker.Verdict check(Task task, String path) {
        return RouteChecker.check(
                task,
                Arrays.stream(path.split(" "))
                        .mapToInt(task.network().nodes()::findIfClear)
                        .toArray(),
                null);
    }

    @Test
    void addsUpALegalPath() {
        assertThat(TaskResults.stops(TASK, ((RouteChecker.Legal) check(TASK, "1 3 4 5 7 8")).route()))
                .extracting(Stop::cost)
                .containsExactly(0.0, 4.0, 6.0, 8.0, 11.0, 12.0);
    }

    @Test
    void refusesLinksThatDoNotJoinUp() {
        Task task = Fixtures.task(Fixtures.parse("4 1|1 4|1 2 3 4|1 2 1|3 4 1"));
        assertThat(RouteChecker.check(task, new Route(task.network(), 0, new int[] {0, 1})))
                .isEqualTo(new RouteChecker.Violation("hop 2, from 2 to 4, takes a link that starts elsewhere"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 2 4 5 7 8 | hop 3, from 4 to 5, re-enters domain 2, which the path left at hop 2",
                "1 4 7 8     | hop 1, from 1 to 4, is not an arc of the network",
                "3 6 8       | the path starts at 3, but the source is 1",
                "1 3 6       | the path ends at 6, but the target is 8",
                "1 2 4 5 8   | hop 3, from 4 to 5, re-enters domain 2, which the path left at hop 2"
            })
    void namesTheFirstViolation(String path, String cause) {
        assertThat(check(TASK, path)).isEqualTo(new RouteChecker.Violation(cause));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            | s a b a2 t | s a a2 b t | hop 3, from b to a2, re-enters domain A, which the path left at hop 2
            | s a a2 a t | s a a2 t | the path visits a twice
            | s2 a t | s s2 a t | the path starts at s2, but the source is s
            | s a t2 | s a t2 t | the path ends at t2, but the target is t
            | s t | s b t | hop 1, from s to t, is not an arc of the network
            | s a b a2 t2 t | s a t2 t | hop 3, from b to a2, re-enters domain A, which the path left at hop 2
            'avoidNodes': ['a'] | s a t | s a2 t | hop 1, from s to a, reaches a node that is to be avoided
            'avoidDomains': ['A'] | s b a2 t | s b t | hop 2, from b to a2, enters domain A, which is to be avoided
            'avoidLinks': [['b', 'a']] | s a b t | s a2 b t | hop 2, from a to b, takes a link that is to be avoided
            'linkFilters': ['delay<0.2'] | s b t | s a t \
                | hop 1, from s to b, takes link 4, which fails the filter 'delay<0.2'
            'max': {'delay': 0.3} | s b t | s a t | its total of 'delay' is 2, above the limit of 0.3
            'max': {'hops': 2} | s a a2 t | s a2 t | its total of 'hops' is 3, above the limit of 2
            'max': {'domains': 3} | s a b t | s s2 a a2 t | its total of 'domains' is 4, above the limit of 3
            'max': {'hops': 3, 'delay': 2} | s b a t | s b t | its total of 'delay' is 2.2, above the limit of 2
            'via': ['a'] | s a2 t | s a2 a t | the path does not pass a
            'via': ['a', 'b'] | s a t | s a b t | the path does not pass b
            'via': ['a', 'b'] | s b a t | s a a2 b t | the path passes b before a
            'via': ['s', 'a', 'a2'] | s a2 a t | s a a2 t | the path passes a2 before a
            'viaDomains': ['A'] | s b t | s a2 t | the path does not pass domain A
            'viaDomains': ['S', 'A', 'B'] | s b a t | s a b t | the path passes domain B before domain A
            'via': ['a'], 'viaDomains': ['B'] | s a t | s a b t | the path does not pass domain B
            'via': ['a'], 'viaDomains': ['B'] | s b t | s b a t | the path does not pass a
            """)
    void refusesAPathAndAcceptsItsNearMiss(String constraints, String refused, String accepted, String cause) {
        Task task = task(NODE_DOMAINS, constraints);
        assertThat(check(task, refused)).isEqualTo(new RouteChecker.Violation(cause));
        assertThat(RouteChecker.isAnswer(task, routes(task, accepted))).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'avoidNodes': ['s'] | 'avoidNodes': ['s2'] | the path starts at s, which is to be avoided
            'avoidDomains': ['S'] | 'avoidDomains': ['B'] | the path starts at s, which is to be avoided
            'avoidNodes': ['t'] | 'avoidNodes': ['t2'] | hop 2, from a to t, reaches a node that is to be avoided
            'max': {'delay': 0.299} | 'max': {'delay': 0.3} | its total of 'delay' is 0.3, above the limit of 0.299
            """)
    void refusesAPathUnderOneTaskAndAcceptsItUnderItsNearMiss(String refusing, String accepting, String cause) {
        assertThat(check(task(NODE_DOMAINS, refusing), "s a t")).isEqualTo(new RouteChecker.Violation(cause));
        assertThat(check(task(NODE_DOMAINS, accepting), "s a t")).isInstanceOf(RouteChecker.Legal.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'disjoint': 'links' | s a t, s a t2 t | s a t, s s2 a t2 t | the two routes share link 1
            'disjoint': 'links' | s a b t, s b a t | s a2 b t, s b a t | the two routes share link 6
            'disjoint': 'nodes' | s a t, s s2 a t2 t | s a t, s a2 t | the two routes share node a
            'disjoint': 'domains' | s a t, s a2 t | s s2 a t2 t, s b t | the two routes share domain A
            'disjoint': 'domains' | s a t, s s2 a t2 t | s a t, s b t | the two routes share node a
            'disjoint': 'links' | s a t | s a t, s b t | a disjoint pair is two different routes
            'disjoint': 'links' | s a t, s b t, s a2 t | s b t, s a2 t | a disjoint pair is two different routes
            'alternatives': 2 | s a t, s a2 t | s a b t, s b a t | two routes have the same domains
            'alternatives': 3 | s a t, s b t, s a a2 t | s a t, s b t, s a b t | two routes have the same domains
            'alternatives': 2, 'distinct': 'nodes' | s a t, s a t | s a t, s a2 t | two routes have the same nodes
            """)
    void refusesRoutesTogetherAndAcceptsTheirNearMiss(
            String constraints, String refused, String accepted, String cause) {
        Task task = task(NODE_DOMAINS, constraints);
        assertThat(RouteChecker.checkTogether(task, routes(task, refused)))
                .isEqualTo(new RouteChecker.Violation(cause));
        assertThat(RouteChecker.checkTogether(task, routes(task, accepted))).isNull();
    }

    @Test
    void anAnswerIsLegalRoutesThatAreDisjointIfAsked() {
        Task pair = task(NODE_DOMAINS, "'disjoint': 'nodes', 'avoidNodes': ['b']");
        assertThat(RouteChecker.isAnswer(pair, routes(pair, "s a t, s a2 t"))).isTrue();
        assertThat(RouteChecker.isAnswer(pair, routes(pair, "s a t, s s2 a t2 t")))
                .isFalse();
        assertThat(RouteChecker.isAnswer(pair, routes(task(NODE_DOMAINS, null), "s a t, s b t")))
                .isFalse();
    }

    @Test
    void aPathWithNoHopIsLegalButNoPair() {
        Task task = task(NODE_DOMAINS, "'disjoint': 'links'");
        Task stay = task.withEnds(task.source(), task.source());
        assertThat(RouteChecker.checkTogether(stay, routes(stay, "s, s")))
                .isEqualTo(new RouteChecker.Violation("a disjoint pair is two different routes"));
    }

    @Test
    void parallelLinksAreDifferentLinksBetweenTheSameNodes() {
        Task filtered = task(NODE_DOMAINS, "'linkFilters': ['delay<0.2']");
        assertThat(routes(task(NODE_DOMAINS, null), "s a t").get(0).links()).containsExactly(0, 1);
        assertThat(routes(filtered, "s a t").get(0).links()).containsExactly(0, 2);
        assertThat(RouteChecker.check(filtered, along(filtered, 1, 2))).isInstanceOf(RouteChecker.Violation.class);

        Task pair = task(NODE_DOMAINS, "'disjoint': 'links'");
        assertThat(RouteChecker.checkTogether(pair, List.of(along(pair, 1, 2), along(pair, 4, 6, 3))))
                .isNull();
        Task two = task(NODE_DOMAINS, "'alternatives': 2, 'distinct': 'nodes'");
        assertThat(RouteChecker.checkTogether(two, List.of(along(two, 1, 2), along(two, 1, 3))))
                .isEqualTo(new RouteChecker.Violation("two routes have the same nodes"));
    }

    @Test
    void whereEdgesCarryTheDomainsEachHopIsCheckedInItsOwn() {
        Task task = task(EDGE_DOMAINS, null);
        int[] nodes = {0, 1, 2, 3};
        assertThat(RouteChecker.check(task, nodes, new int[] {0, 1, 2})).isInstanceOf(RouteChecker.Legal.class);
        assertThat(RouteChecker.check(task, nodes, new int[] {0, 1, 0}))
                .isEqualTo(new RouteChecker.Violation(
                        "hop 3, from 3 to 4, re-enters domain 1, which the path left at hop 2"));
        assertThat(RouteChecker.check(task, nodes, new int[] {0, 1, 1}))
                .isEqualTo(new RouteChecker.Violation("hop 3, from 3 to 4, is not an arc of domain 2"));

        Task avoiding = task(EDGE_DOMAINS, "'avoidDomains': ['1']");
        assertThat(RouteChecker.check(avoiding, along(avoiding, 6, 4))).isInstanceOf(RouteChecker.Legal.class);
        assertThat(RouteChecker.check(avoiding, along(avoiding, 7)))
                .isEqualTo(new RouteChecker.Violation("hop 1, from 1 to 4, enters domain 1, which is to be avoided"));
    }

    @Test
    void whereEdgesCarryTheDomainsAPairSharesNoneEvenAtItsEnds() {
        Task task = task(EDGE_DOMAINS, "'disjoint': 'domains'");
        assertThat(RouteChecker.checkTogether(task, List.of(along(task, 1, 5), along(task, 6, 4))))
                .isNull();
        assertThat(RouteChecker.checkTogether(task, List.of(along(task, 1, 5), along(task, 7))))
                .isEqualTo(new RouteChecker.Violation("the two routes share domain 1"));
    }

    /** A task from s to t, or between the file's own ends, with constraints as JSON members in single quotes. */
    private static Task task(Network network, String constraints) {
        TaskSpec spec =
                Json.read(constraints == null ? "{}" : "{" + constraints.replace('\'', '"') + "}", TaskSpec.class);
        return Task.resolve(network.ends() == null ? spec.withEnds("s", "t") : spec, network);
    }

    /** The routes along some paths, separated by commas, which must each be legal. */
    private static List<Route> routes(Task task, String paths) {
        return Arrays.stream(paths.split(", "))
                .map(path -> check(task, path))
                .map(verdict -> assertThat(verdict)
                        .asInstanceOf(type(RouteChecker.Legal.class))
                        .actual()
                        .route())
                .toList();
    }

    /** The route along some links, which are numbered from 1. */
    private static Route along(Task task, int... links) {
        return Route.ofLinks(
                task.network(),
                task.source(),
                Arrays.stream(links).map(link -> link - 1).toArray());
    }
}
