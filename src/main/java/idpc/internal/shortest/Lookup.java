package idpc.internal.shortest;

/** Scratch for looking up one node's distances to many others in a preparation. One thread at a time may use it. */
public final class Lookup {
    final HubLabels.Scratch ofHubs = new HubLabels.Scratch();
    final Hierarchy.Scratch ofHierarchy = new Hierarchy.Scratch();
}
