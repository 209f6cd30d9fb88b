; Water runs from a spring through every open sluice. A recursive derived predicate.
(define (domain canal)
  (:requirements :adl :derived-predicates)
  (:types basin sluice)
  (:predicates
    (spring ?b - basin)
    (feeds ?s - sluice ?from ?to - basin)
    (open ?s - sluice)
    (flooded ?b - basin))

  (:derived (flooded ?b - basin)
    (or (spring ?b)
        (exists (?s - sluice ?above - basin)
          (and (feeds ?s ?above ?b) (open ?s) (flooded ?above)))))

  (:action raise
    :parameters (?s - sluice)
    :precondition (not (open ?s))
    :effect (open ?s))

  (:action lower
    :parameters (?s - sluice)
    :precondition (open ?s)
    :effect (not (open ?s))))
