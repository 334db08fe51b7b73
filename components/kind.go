package components

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// kind is what a component's struct tags declare.
type kind struct {
	name      string
	prototype reflect.Value
	slots     []slot
	arguments []argument
}

type slot struct {
	field []int
	role  string
	wants reflect.Type
	// optional is set if the parent may never call the child, and tells the run when it does.
	optional bool
}

type argument struct {
	field    []int
	name     string
	kind     reflect.Kind
	min, max float64
	values   []string
}

// largestArgument keeps products of an argument and a model's size within an int.
const largestArgument = 1e9

func describe(name string, prototype reflect.Value) *kind {
	if prototype.Kind() != reflect.Struct {
		panic(fmt.Sprintf("components: the prototype of %s is not a struct", name))
	}
	k := &kind{name: name, prototype: prototype}
	for _, field := range reflect.VisibleFields(prototype.Type()) {
		role, isChild := field.Tag.Lookup("child")
		_, isArgument := field.Tag.Lookup("arg")
		switch t := field.Type.Kind(); {
		case !isChild && !isArgument:
		case field.IsExported() && isChild && t == reflect.Interface:
			k.slots = append(k.slots, slot{field.Index, role, field.Type, field.Tag.Get("optional") == "true"})
		case field.IsExported() && isArgument && (t == reflect.Int || t == reflect.Float64 || t == reflect.String):
			k.arguments = append(k.arguments, describeArgument(field))
		default:
			panic(fmt.Sprintf("components: %s.%s must be exported, and an interface (child) or an int, float64 or string (arg)", name, field.Name))
		}
	}
	return k
}

func describeArgument(field reflect.StructField) argument {
	bound := func(key string, otherwise float64) float64 {
		text, ok := field.Tag.Lookup(key)
		if !ok {
			return otherwise
		}
		value, err := strconv.ParseFloat(text, 64)
		if err != nil {
			panic(fmt.Sprintf("components: tag %s of field %s: %v", key, field.Name, err))
		}
		return value
	}
	return argument{
		field: field.Index, name: field.Tag.Get("arg"), kind: field.Type.Kind(),
		min: bound("min", -largestArgument), max: bound("max", largestArgument),
		values: strings.Fields(field.Tag.Get("values")),
	}
}

func (k *kind) implements(interfaces []reflect.Type) bool {
	return slices.ContainsFunc(interfaces, reflect.PointerTo(k.prototype.Type()).Implements)
}

// place names slot i for a message.
func (k *kind) place(i int) string { return "the " + k.slots[i].role + " of " + k.name }

func (k *kind) checkChildren(count int) error {
	if count == len(k.slots) {
		return nil
	}
	if len(k.slots) == 0 {
		return fmt.Errorf("%s takes no component, but has %d", k.name, count)
	}
	roles := make([]string, len(k.slots))
	for i, s := range k.slots {
		roles[i] = s.role
	}
	return fmt.Errorf("%s has %d components; expected %s(%s)", k.name, count, k.name, strings.Join(roles, ", "))
}

func (k *kind) argument(name string) (*argument, error) {
	names := make([]string, len(k.arguments))
	for i := range k.arguments {
		if k.arguments[i].name == name {
			return &k.arguments[i], nil
		}
		names[i] = k.arguments[i].name
	}
	if len(names) == 0 {
		return nil, fmt.Errorf("%s has no argument %s; it takes none", k.name, name)
	}
	return nil, fmt.Errorf("%s has no argument %s; it takes %s", k.name, name, strings.Join(names, ", "))
}

// set stores text in the named argument of component, a struct of this kind.
func (k *kind) set(component reflect.Value, name, text string) error {
	a, err := k.argument(name)
	if err != nil {
		return err
	}
	field := component.FieldByIndex(a.field)
	if a.kind == reflect.String {
		if len(a.values) > 0 && !slices.Contains(a.values, text) {
			return fmt.Errorf("%s of %s is %s; expected one of %s", name, k.name, text, strings.Join(a.values, ", "))
		}
		field.SetString(text)
		return nil
	}
	value, err := strconv.ParseFloat(text, 64)
	valid := err == nil && value >= a.min && value <= a.max
	switch {
	case valid && a.kind == reflect.Float64:
		field.SetFloat(value)
	case valid && value == math.Trunc(value):
		field.SetInt(int64(value))
	default:
		return fmt.Errorf("%s of %s is %s; expected %s", name, k.name, text, a.expected())
	}
	return nil
}

func (a *argument) expected() string {
	noun := "a number"
	if a.kind == reflect.Int {
		noun = "a whole number"
	}
	return fmt.Sprintf("%s from %g to %g", noun, a.min, a.max)
}

// defaultOf is an argument's value in the prototype, as an expression would give it.
func (k *kind) defaultOf(a argument) string {
	value := k.prototype.FieldByIndex(a.field)
	if value.CanFloat() {
		return strconv.FormatFloat(value.Float(), 'f', -1, 64)
	}
	return fmt.Sprint(value)
}

// blank returns an addressable copy of the prototype.
func (k *kind) blank() reflect.Value {
	component := reflect.New(k.prototype.Type()).Elem()
	component.Set(k.prototype)
	return component
}

// allocate returns a pointer to a new struct of this kind. A run tells its components
// apart by their addresses, which empty structs would share, so those get a byte beside them.
func (k *kind) allocate() reflect.Value {
	own := k.prototype.Type()
	if own.Size() > 0 {
		return reflect.New(own)
	}
	padded := reflect.StructOf([]reflect.StructField{{Name: "Component", Type: own}, {Name: "Padding", Type: reflect.TypeFor[byte]()}})
	return reflect.New(padded).Elem().Field(0).Addr()
}
