package hdf5

// The types of version 1 B-tree.
const (
	treeOfSymbols = 0
	treeOfChunks  = 1
)

// A tree is a walk over the leaves of a version 1 B-tree.
type tree struct {
	meter         *meter
	kind, keySize int
	// leaf is given each child of the lowest nodes, with the key before it.
	leaf func(key *cursor, child uint64) error
}

func (t tree) walk(root uint64) error {
	const mostLevels = 32
	return t.node(root, mostLevels)
}

// node visits a subtree. Levels must fall on the way down, which rules out a cycle.
func (t tree) node(address uint64, above int) error {
	prefix := uint64(8 + 2*t.meter.addressSize)
	c, err := t.meter.read(address, prefix)
	if err != nil {
		return err
	}
	magic := string(c.take(4))
	kind := c.number(1)
	level := c.number(1)
	count := c.number(2)
	if magic != "TREE" || kind != t.kind || level >= above {
		return damaged("B-tree")
	}
	if c, err = t.meter.read(address+prefix, uint64(count*(t.keySize+t.meter.addressSize))); err != nil {
		return err
	}
	for range count {
		key := c.space.cursor(c.take(t.keySize))
		if level == 0 {
			err = t.leaf(key, c.address())
		} else {
			err = t.node(c.address(), level)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
