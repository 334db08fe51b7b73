package spacefile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

var (
	topKeys = []string{
		"hyperparameters", "conditions", "forbiddens",
		"name", "meta", "python_module_version", "json_format_version", "format_version",
	}
	// comparisons has ConfigSpace's names for them, in all its versions.
	comparisons = map[string]string{
		"EQ": "==", "EQUALS": "==", "NEQ": "!=", "LT": "<", "LESS": "<", "LE": "<=", "GT": ">", "GREATER": ">", "GE": ">=",
	}
	connectives = map[string]string{"AND": "&", "OR": "|"}
)

func (d *draft) readConfigSpace(text string) error {
	root, err := d.parseJSON(text)
	if err != nil {
		return err
	}
	if root.get("hyperparameters") == nil {
		return d.at(root.line, errors.New(`expected a space as ConfigSpace writes it, an object with the list "hyperparameters"`))
	}
	d.noteUnknownKeys(root, topKeys)
	for _, section := range []struct {
		key  string
		read func(*node) error
	}{
		{"hyperparameters", d.readHyperparameter}, {"conditions", d.readJSONCondition}, {"forbiddens", d.readJSONForbidden},
	} {
		if root.get(section.key) == nil {
			continue
		}
		list, err := d.need(root, section.key, listNode)
		if err != nil {
			return err
		}
		for _, item := range list.items {
			if err := section.read(item); err != nil {
				return d.at(item.line, err)
			}
		}
	}
	return nil
}

func (d *draft) noteUnknownKeys(object *node, known []string) {
	for _, item := range object.items {
		if !slices.Contains(known, item.key) {
			d.note(item.line, fmt.Sprintf("%.80q", item.key), "an unknown key, which is ignored")
		}
	}
}

// named returns the parameter that a key names.
func (d *draft) named(object *node, key string) (*parameter, error) {
	name, err := d.need(object, key, textNode)
	if err != nil {
		return nil, err
	}
	p, err := d.find(name.text)
	return p, d.at(name.line, err)
}

func (d *draft) readJSONCondition(n *node) error {
	child, err := d.named(n, "child")
	if err != nil {
		return err
	}
	test, err := d.jsonTest(n, "parent", "conditions")
	child.conditions = append(child.conditions, test)
	return err
}

func (d *draft) readJSONForbidden(n *node) error {
	test, err := d.jsonTest(n, "name", "clauses")
	if err != nil {
		return err
	}
	return d.forbid(n.line, test)
}

// jsonTest translates a condition or a forbidden clause. These differ in the
// keys for the parameter that is tested, and for the parts of a conjunction.
func (d *draft) jsonTest(n *node, subjectKey, partsKey string) (string, error) {
	kind, err := d.need(n, "type", textNode)
	if err != nil {
		return "", err
	}
	var test string
	switch {
	case connectives[kind.text] != "":
		test, err = d.jsonConjunction(n, connectives[kind.text], subjectKey, partsKey)
	case strings.HasPrefix(kind.text, "RELATION"):
		test, err = d.jsonRelation(n, kind.text)
	default:
		test, err = d.jsonComparison(n, kind.text, subjectKey)
	}
	return test, d.at(n.line, err)
}

func (d *draft) jsonConjunction(n *node, connective, subjectKey, partsKey string) (string, error) {
	parts, err := d.need(n, partsKey, listNode)
	if err != nil {
		return "", err
	}
	if len(parts.items) == 0 {
		return "", fmt.Errorf("the list %q is empty", partsKey)
	}
	tests := make([]string, len(parts.items))
	for i, part := range parts.items {
		if whole, own := n.get("child"), part.get("child"); whole != nil && own != nil && whole.text != own.text {
			return "", d.at(own.line, expected(fmt.Sprintf("the child %.80q of the whole conjunction", whole.text), own.text))
		}
		tests[i], err = d.jsonTest(part, subjectKey, partsKey)
		if err != nil {
			return "", err
		}
	}
	return join(connective, tests), nil
}

// jsonRelation reads the type RELATION_LT, or the older RELATION with the key lambda.
func (d *draft) jsonRelation(n *node, kind string) (string, error) {
	name := strings.TrimPrefix(kind, "RELATION_")
	if lambda := n.get("lambda"); lambda != nil {
		name = lambda.text
	}
	if comparisons[name] == "" {
		return "", expected("the relation LT, LE, EQ, GE or GT", name)
	}
	left, leftErr := d.named(n, "left")
	right, rightErr := d.named(n, "right")
	if err := cmp.Or(leftErr, rightErr); err != nil {
		return "", err
	}
	return relate(left, comparisons[name], right)
}

func (d *draft) jsonComparison(n *node, kind, subjectKey string) (string, error) {
	operator := comparisons[strings.TrimPrefix(kind, "CLAUSE_")]
	if operator == "" && kind != "IN" {
		return "", expected("a type such as EQ, EQUALS, NEQ, LT, GT, IN, AND or OR", kind)
	}
	p, err := d.named(n, subjectKey)
	if err != nil {
		return "", err
	}
	if kind == "IN" {
		values, err := d.needWords(n, "values")
		if err != nil {
			return "", err
		}
		return d.among(p, values)
	}
	value, err := d.needWord(n, "value")
	if err != nil {
		return "", err
	}
	return d.compare(p, operator, value)
}
