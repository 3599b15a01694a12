package idpc.internal.constrained;

import idpc.internal.network.Graph;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.ArrayList;
import java.util.List;

/** Something that the two routes of a pair may not share. */
record Element(Kind kind, int number) {
    enum Kind {
        DOMAIN,
        NODE,
        LINK
    }

    /**
     * A route's elements, in its own order within each kind: its transit domains, its inner nodes and its links, as far
     * as the task asks.
     */
    static List<Element> of(Task task, Route route) {
        TaskSpec.Disjoint disjoint = task.required().disjoint();
        List<Element> elements = new ArrayList<>();
        Graph graph = task.network().graph();
        for (int domain : disjoint == TaskSpec.Disjoint.DOMAINS ? route.crossings() : new int[0]) {
            if (task.network().edgeDomains() != null
                    || (domain != graph.domainOf(task.source()) && domain != graph.domainOf(task.target()))) {
                elements.add(new Element(Kind.DOMAIN, domain));
            }
        }
        for (int stop = 1; disjoint != TaskSpec.Disjoint.LINKS && stop < route.hops(); stop++) {
            elements.add(new Element(Kind.NODE, route.node(stop)));
        }
        for (int hop = 0; hop < route.hops(); hop++) {
            elements.add(new Element(Kind.LINK, task.network().links().physical(route.link(hop))));
        }
        return elements;
    }
}
