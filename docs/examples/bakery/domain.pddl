; Bake loaves in a wood-fired oven. Numbers that change, and a cost that depends on the state.
(define (domain bakery)
  (:requirements :typing :numeric-fluents)
  (:types bread)
  (:functions
    (flour) (heat) (spent)
    (loaves ?b - bread) (flour-needed ?b - bread) (heat-needed ?b - bread))

  (:action buy-flour
    :precondition (<= (flour) 2)
    :effect (and (increase (flour) 2.5) (increase (spent) 3)))

  ; The hotter the oven is, the more wood it takes to make it hotter.
  (:action stoke
    :precondition (< (heat) 260)
    :effect (and (increase (heat) 40) (increase (spent) (/ (heat) 100))))

  (:action bake
    :parameters (?b - bread)
    :precondition (and (>= (flour) (flour-needed ?b)) (>= (heat) (heat-needed ?b)))
    :effect (and (decrease (flour) (flour-needed ?b)) (decrease (heat) 15) (increase (loaves ?b) 1))))
