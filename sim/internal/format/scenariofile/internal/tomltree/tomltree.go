// Package tomltree reads TOML into a tree that remembers its line numbers and
// ignores the letter case of keys. go-toml does the parsing; its decoder keeps
// no positions, so errors of meaning could not otherwise name their line.
package tomltree

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"striate/sim/internal/format/textfile"
)

// Kind is the shape of a node.
type Kind int

// The kinds of node.
const (
	Scalar Kind = iota
	Table
	Array
)

// A Node is a value, with the key and line at which it was written.
type Node struct {
	Kind Kind
	Key  string
	Line int
	// Text is a scalar's string, or its number in decimal.
	Text   string
	Fields []*Node
	items  []*Node
	// byKey has the fields under their folded keys, once they are too many to look through.
	byKey   map[string]*Node
	indexed int
	// implied marks a table that so far has only been named as part of a longer key.
	implied bool
}

// Field finds a table's value by its key in any letter case, or returns nil.
func (n *Node) Field(key string) *Node {
	if n.byKey != nil {
		return n.byKey[fold(key)]
	}
	for _, field := range n.Fields {
		if strings.EqualFold(field.Key, key) {
			return field
		}
	}
	return nil
}

func fold(key string) string { return strings.ToLower(strings.ToUpper(key)) }

func (n *Node) add(field *Node) {
	const fewFields = 16
	if n.Fields = append(n.Fields, field); len(n.Fields) > fewFields && n.byKey == nil {
		n.byKey = map[string]*Node{}
	}
	for n.byKey != nil && n.indexed < len(n.Fields) {
		n.byKey[fold(n.Fields[n.indexed].Key)] = n.Fields[n.indexed]
		n.indexed++
	}
}

// List returns an array's items. Any other node is a list of one, and nil of none.
func (n *Node) List() []*Node {
	switch {
	case n == nil:
		return nil
	case n.Kind == Array:
		return n.items
	}
	return []*Node{n}
}

// Parse reads a file in any encoding that textfile knows.
func Parse(file []byte) (*Node, error) {
	text, err := textfile.Decode(file)
	if err != nil {
		return nil, err
	}
	b := builder{lines: strings.Split(text, "\n")}
	offset := 0
	for _, line := range b.lines {
		b.starts = append(b.starts, offset)
		offset += len(line) + 1
	}
	b.parser.Reset([]byte(text))
	root := &Node{Kind: Table, Line: 1}
	table := root
	for err == nil && b.parser.NextExpression() {
		if e := b.parser.Expression(); e.Kind == unstable.KeyValue {
			err = b.assign(table, e)
		} else {
			table, err = b.openTable(root, e)
		}
	}
	if err == nil {
		err = b.syntaxError()
	}
	return root, err
}

type builder struct {
	parser unstable.Parser
	lines  []string
	starts []int // the offset of each line
}

func (b *builder) lineAt(offset int) int {
	line, _ := slices.BinarySearch(b.starts, offset+1)
	return line
}

// descend follows a dotted key from a table. It returns the table in which the
// key's last part lies, and a new node for that part.
func (b *builder) descend(table *Node, key unstable.Iterator) (parent, last *Node, err error) {
	for key.Next() {
		last = &Node{Key: string(key.Node().Data), Line: b.lineAt(int(key.Node().Raw.Offset))}
		if key.IsLast() {
			break
		}
		next := table.Field(last.Key)
		if next == nil {
			next = &Node{Kind: Table, Key: last.Key, Line: last.Line, implied: true}
			table.add(next)
		}
		if next.Kind == Array && len(next.items) > 0 {
			next = next.items[len(next.items)-1]
		}
		if next.Kind != Table {
			return nil, nil, repeated(next, last)
		}
		table = next
	}
	return table, last, nil
}

func repeated(first, second *Node) error {
	return fmt.Errorf("line %d: %s is given twice, here and on line %d; keep one", second.Line, second.Key, first.Line)
}

// openTable handles a [table] or [[table]] header.
func (b *builder) openTable(root *Node, header *unstable.Node) (*Node, error) {
	parent, table, err := b.descend(root, header.Key())
	if err != nil {
		return nil, err
	}
	table.Kind = Table
	switch existing, isArray := parent.Field(table.Key), header.Kind == unstable.ArrayTable; {
	case existing == nil && isArray:
		parent.add(&Node{Kind: Array, Key: table.Key, Line: table.Line, items: []*Node{table}})
	case existing == nil:
		parent.add(table)
	case isArray && existing.Kind == Array:
		existing.items = append(existing.items, table)
	case !isArray && existing.implied:
		existing.implied = false
		return existing, nil
	default:
		return nil, repeated(existing, table)
	}
	return table, nil
}

func (b *builder) assign(table *Node, pair *unstable.Node) error {
	parent, n, err := b.descend(table, pair.Key())
	if err != nil {
		return err
	}
	if existing := parent.Field(n.Key); existing != nil {
		return repeated(existing, n)
	}
	parent.add(n)
	return b.fill(n, pair.Value())
}

func (b *builder) fill(n *Node, value *unstable.Node) error {
	var err error
	switch children := value.Children(); value.Kind {
	case unstable.InlineTable:
		n.Kind = Table
		for err == nil && children.Next() {
			err = b.assign(n, children.Node())
		}
	case unstable.Array:
		n.Kind = Array
		for err == nil && children.Next() {
			item := &Node{Key: n.Key, Line: max(n.Line, b.lineAt(int(children.Node().Raw.Offset)))}
			n.items = append(n.items, item)
			err = b.fill(item, children.Node())
		}
	case unstable.Integer, unstable.Float:
		n.Text = strings.ReplaceAll(string(value.Data), "_", "")
		if whole, err := strconv.ParseInt(n.Text, 0, 64); err == nil {
			n.Text = strconv.FormatInt(whole, 10)
		}
	default:
		n.Text = string(value.Data)
	}
	return err
}

func (b *builder) syntaxError() error {
	var cause *unstable.ParserError
	if !errors.As(b.parser.Error(), &cause) {
		return b.parser.Error()
	}
	// The highlight is a slice of the input, so its capacity tells where it starts.
	offset := cap(b.parser.Data()) - cap(cause.Highlight)
	line := b.lineAt(max(0, min(offset, len(b.parser.Data())-1)))
	return fmt.Errorf("line %d: %s", line, explain(b.lines[line-1], cause.Message))
}
